import { methodsOf } from '../../../test/support/generated-methods';
import { EndlessType, TypedValues } from '../../../test/support/typed-values';
import { reply, seededRandom, serve, testFeign, type Generated } from './support';

/** A method is called more often than the least while its types have untried members of unions. */
const ROUNDS = { least: 4, most: 300 };
/** The manual refuses these on purpose. An object without fields gives the first, and an empty list the second. */
const REFUSED = /the path variable '.*' is empty|holds a file, so it is sent as multipart/;

/** Calls every generated method with arguments of its own types. Gives the calls that did not arrive as they should. */
export async function sendAll(made: Generated) {
  const server = await serve(reply(204));
  const feign = testFeign({ defaults: { url: server.url, retry: false, circuitBreaker: false } });
  const methods = methodsOf(made);
  const values = new TypedValues(methods[0]!.checker, seededRandom(28));
  const faults = new Set<string>();
  const counts = { methods: methods.length, sent: 0, refused: 0, endless: 0 };
  for (const { client, name, path, argument } of methods) {
    const api: any = feign.client(made.load()[client]);
    const { left } = values;
    for (let round = 0; round < (values.left > left ? ROUNDS.most : ROUNDS.least); round++) {
      server.requests.length = 0;
      const call = async () => api[name](argument && values.of(argument, round > 0));
      const error = await call().then(
        () => undefined,
        (thrown: Error) => thrown,
      );
      const [seen] = server.requests;
      const wire = seen && `${seen.url.replace(path, '')} ${JSON.stringify(seen.headers)} ${seen.body}`;
      if (wire && /object(?: |%20)Object|undefined/.test(wire)) faults.add(`${name} sent a value as its String()`);
      else if (wire) counts.sent++;
      else if (error instanceof EndlessType) counts.endless++;
      else if (REFUSED.test(error!.message)) counts.refused++;
      else faults.add(error!.message);
    }
  }
  return { faults: [...faults], ...counts, tried: values.tried, untried: values.left };
}
