import { ENVIRONMENT, type Entry, type Layer } from '../keys/entry';
import { parseJsonDocument } from './yaml';

export type Variables = Readonly<Record<string, string | undefined>>;

/** The layers that win over every file, the lowest precedence first. */
export function overridesOf(env: Variables, profiles: readonly string[] | undefined): Layer[] {
  const variables = Object.entries(env)
    .flatMap(([key, text]) => (text === undefined ? [] : [{ key, text: String(text), file: ENVIRONMENT }]))
    // Where two variables mean one key, Spring prefers A_BC to A_B_C. Of two entries, the later wins.
    .sort((a, b) => b.key.length - a.key.length);
  const json = (name: string): Entry[] => parseJsonDocument(env[name] ?? '', name).flat();
  return [
    variables,
    json('SPRING_APPLICATION_JSON'),
    json('VCAP_APPLICATION').map((entry) => ({ ...entry, key: `vcap.application.${entry.key}` })),
    servicesOf(json('VCAP_SERVICES')),
    profiles ? [{ key: 'spring.profiles.active', text: profiles.join(), file: "the option 'profiles'" }] : [],
  ];
}

/** Cloud Foundry lists the bound services by their kind. Spring gives each its name instead. */
function servicesOf(entries: readonly Entry[]): Entry[] {
  const texts = new Map(entries.map(({ key, text }) => [key, text]));
  return entries.flatMap((entry) => {
    const [, service, rest] = /^(.*?\[\d+])(\..*)/s.exec(entry.key) ?? [];
    const name = texts.get(`${service}.name`) ?? texts.get(`${service}.label`);
    return name === undefined ? [] : { ...entry, key: `vcap.services.${name}${rest}` };
  });
}
