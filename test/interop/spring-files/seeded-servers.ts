// Makes up a project and its repository of settings from a seed.
import type { Case } from '../../../packages/spring/test/verdicts';
import { chances, Documents, PROFILES, type Keys } from './seeded-cases';

export interface ServedCase extends Case {
  application: string;
  /** The files of each label. */
  labels: Record<string, Keys>;
}

export type Way = 'import' | 'bootstrap';

/** `url` is the server's, and nothing listens at `deadUrl`. */
export function served(way: Way, seed: number, url: string, deadUrl: string): ServedCase {
  const { pick, chance, some } = chances(way === 'import' ? seed : -seed);
  const application = `${way}${seed}${pick('', '', '-dev')}`;
  const documents = new Documents();
  const profiles = () => some(PROFILES, 0.5).join() || 'dev';
  const choices = (share: number): Keys => ({
    ...(chance(share) && { 'spring.profiles.active': profiles() }),
    ...(chance(share / 2) && { 'spring.profiles.include': profiles() }),
  });

  function family(stem: string, keys: Keys) {
    const conditional = some(PROFILES, 0.2).map((profile) => ({ 'spring.config.activate.on-profile': profile }));
    documents.add(`${stem}.yml`, { who: stem, ...keys }, ...conditional);
    for (const profile of some(PROFILES, 0.45)) documents.add(`${stem}-${profile}${pick('.yml', '.properties')}`, {});
  }

  const yields = pick('override-none', 'override-system-properties', 'allow-override');
  family('main/application', chance(0.3) ? { [`spring.cloud.config.${yields}`]: `${yields === 'override-none'}` } : {});
  family(`main/${application}`, { ...(way === 'bootstrap' && choices(0.3)), filled: '${local:none} ${who}' });
  const label = pick('', '', 'feature/x', 'gone,feature/x', 'main,feature/x');
  if (label) family(`feature/${application}`, {});

  const urls = pick(url, url, `${deadUrl},${url}`);
  const asking: Keys = {
    'spring.application.name': application,
    ...(label && { 'spring.cloud.config.label': label }),
    ...(chance(0.1) && { 'spring.cloud.config.profile': profiles() }),
    ...choices(0.25),
  };
  const env: Keys = {
    ...(chance(0.5) && { SPRING_PROFILES_ACTIVE: profiles() }),
    ...(chance(0.5) && { WHO: 'variable' }),
  };
  if (way === 'import') {
    const more = (name: string) => (chance(0.4) ? (family(name, {}), [`file:./${name}.yml`]) : []);
    const server = `${pick('', 'optional:')}configserver:${urls === url && chance(0.6) ? url : ''}`;
    asking['spring.config.import'] = [...more('before'), server, ...more('after')].join();
    if (server.endsWith(':')) asking['spring.cloud.config.uri'] = urls;
  } else asking['spring.cloud.config.uri'] = urls;

  if (chance(0.2)) {
    for (const key of Object.keys(asking)) {
      env[key.toUpperCase().replaceAll('.', '_')] = asking[key]!;
      delete asking[key];
    }
  }
  if (way === 'bootstrap') {
    env.SPRING_CLOUD_BOOTSTRAP_ENABLED = 'true';
    family('classes/bootstrap', asking);
  }
  family('classes/application', { local: 'yes', ...(way === 'import' ? asking : choices(0.3)) });
  if (chance(0.3)) family('config/application', {});

  const all = Object.entries(documents.write());
  const under = (folder: string) =>
    Object.fromEntries(
      all.flatMap(([name, text]) => (name.startsWith(folder) ? [[name.slice(folder.length), text]] : [])),
    );
  return {
    application,
    env,
    files: Object.fromEntries(all.filter(([name]) => !/^(?:main|feature)\//.test(name))),
    labels: { main: under('main/'), ...(label && { 'feature/x': under('feature/') }) },
  };
}
