import { ConfigError } from '@feign-ts/api';
import { oneLine } from '@feign-ts/base';
import { enforce, optionsOf } from '@feign-ts/settings';
import { formsOf } from '@feign-ts/values';
import { CHECKS } from '../command/options';
import { readSource, type Source } from '../command/read-source';
import { Choices } from '../model/choices';
import { InputError, Report } from '../model/report';
import type { SourcePosition } from '../model/types';
import { methodsOf, type ClientMethod, type VerifiedClient } from './client-side';
import { Rules, type Break } from './comparison';
import type { Endpoint } from './endpoint';
import { breaksOf } from './method-breaks';
import { Provider, type Offer } from './provider-side';

interface Finding extends Break {
  readonly origin: SourcePosition | undefined;
}

/** Finds what in a source breaks the methods of these clients. `options` are those of the config file. */
export async function verify(
  clients: readonly VerifiedClient[],
  source: string,
  options: object,
): Promise<{ client: string; methodName: string; message: string; file: string; line: number | undefined }[]> {
  enforce(optionsOf(CHECKS), options, 'verifyContract');
  const declared = clients.map((client) => [client.type.name, methodsOf(client)] as const);
  const report = new Report();
  const { model, form } = await read(source, options, report);
  const provider = new Provider(model);
  const rules = new Rules(model.marksRequired);

  /** A route may have several methods, such as one that streams and one that does not. The one that fits best counts. */
  function against(offers: readonly Offer[], method: ClientMethod): Finding[] | undefined {
    const all = offers.flatMap((offer): Finding[][] => {
      const endpoint = provider.endpointOf(offer, method);
      if (!takesFixedSteps(endpoint, method)) return [];
      const breaks = breaksOf(method, endpoint, rules, form === 'folder' || form === 'java');
      return [
        breaks.map((each) => ({ ...each, origin: provider.originOf(each.owner, each.field) ?? offer.method.origin })),
      ];
    });
    return all.sort((one, other) => one.length - other.length)[0];
  }

  function findingsOf(method: ClientMethod): Finding[] {
    const found = against(provider.find(method), method);
    // What a controller does not show, the interface by which Java calls it may.
    const declared = found?.some(({ isUnsure }) => isUnsure)
      ? against(provider.interfacesOf(method), method)
      : undefined;
    if (found) return declared ? [...found.filter(({ isUnsure }) => !isUnsure), ...declared] : found;
    const { verb, route } = method.endpoint;
    const leftOut = report.leftOutMethods.find(
      ({ name }) => name.endsWith(`.${method.name}`) || name.endsWith(` (${verb} ${route})`),
    );
    if (leftOut) return [{ message: `it cannot be compared, since ${leftOut.why}`, origin: leftOut.origin }];
    const nearest = provider.nearest(method);
    const advice =
      nearest?.method.verb === verb && nearest.route.endsWith(route)
        ? ". If its start is in the service's address, give the option basePath: '/'"
        : '';
    return [
      {
        message: `the route is gone${nearest ? `. The nearest is ${nearest.method.verb} ${nearest.route}${advice}` : ''}`,
        origin: nearest?.method.origin,
      },
    ];
  }

  return declared.flatMap(([client, methods]) =>
    methods
      .filter(({ hasNoRoute }) => !hasNoRoute)
      .flatMap((method) => {
        const { verb, route } = method.endpoint;
        return [...new Map(findingsOf(method).map((each) => [each.message, each])).values()].map(
          ({ message, origin }) => ({
            client,
            methodName: method.name,
            message: oneLine(`${verb} ${route}: ${message}`),
            file: origin?.file ?? source,
            line: origin?.line(),
          }),
        );
      }),
  );
}

async function read(source: string, options: object, report: Report): Promise<Source> {
  // `only` and `rename` name what was generated, which the source may no longer have.
  const settings = { ...options, source, out: '', controllers: true, only: undefined, rename: undefined };
  try {
    const found = await readSource(new Choices(settings), report, () => {});
    if (report.leftOut > 0 || found.model.clients.length > 0 || found.form !== 'folder') return found;
    throw new InputError(`${source} has no controller, and no interface of a client`);
  } catch (error) {
    throw error instanceof InputError ? new ConfigError(`verifyContract: ${oneLine(error.message)}`) : error;
  }
}

/** A fixed text may stand for a variable only if that can hold it. `/users/search` is not served by `/users/{id}`. */
function takesFixedSteps({ route, variables }: Endpoint, { endpoint }: ClientMethod): boolean {
  const ours = endpoint.route.split('/').toReversed();
  return route
    .split('/')
    .toReversed()
    .every((step, index) => {
      const [text = '{', variable] = [ours[index], variables.find(({ name }) => step === `{${name}}`)];
      if (!variable || text.includes('{')) return true;
      return formsOf(variable.outline).some((form) =>
        form.kind === 'literal'
          ? String(form.value) === text
          : !['int', 'long', 'number', 'decimal'].includes(form.kind) || /^-?[\d.]+$/.test(text),
      );
    });
}
