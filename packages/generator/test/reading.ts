import { stateOf } from '@feign-ts/call';
import { isHttpError } from 'feign-ts';
import { Description, type Body } from '../../../test/support/descriptions';
import { methodsFor, methodsOf } from '../../../test/support/generated-methods';
import { schemaJudge } from '../../../test/support/schema-judge';
import { FORMATTED, schemaValues } from '../../../test/support/schema-values';
import { TypedValues } from '../../../test/support/typed-values';
import { seededRandom, serve, testFeign, type Generated } from './support';

/** For each seeded value, the chance that an optional property is there. */
const FULLNESS = { success: [0, 1, 1, 0.9, 0.7, 0.5, 0.5, 0.3], error: [0, 1] };
const ATTEMPTS = 20;
/** How many damaged copies of each value are tried. */
const DAMAGES = 4;
const CONVERTED = new Set(Object.values(FORMATTED).flat());

const isJson = (type: string) => /[/+]json\s*(;|$)|\*\/\*/.test(type);
const isStream = (type: string) => /event-stream|ndjson|jsonl/.test(type);

/**
 * Answers each generated method with replies that its description allows, and with damaged ones. Gives the valid ones
 * that were not read rightly and quietly, and the damaged ones that nothing noticed.
 */
export async function readAll(file: string, made: Generated) {
  const description = new Description(file);
  const [isValid, valueOf] = [schemaJudge(description), schemaValues(description, seededRandom(28))];
  const server = await serve();
  const feign = testFeign({ defaults: { url: server.url, retry: false, circuitBreaker: false } });
  const drifts: string[] = [];
  stateOf(feign).driftObservers.push(({ path, got }) => drifts.push(`${path} is reported as ${got}`));
  const methods = methodsOf(made);
  const args = new TypedValues(methods[0]!.checker, seededRandom(28));
  const random = seededRandom(30);
  const faults = new Set<string>();
  const counts = {
    operations: 0,
    seeded: 0,
    examples: 0,
    raw: 0,
    damaged: 0,
    brokenExamples: 0,
    withoutValue: [] as string[],
  };

  function valuesFor({ schema, examples }: Body, isSuccess: boolean, label: string) {
    const seeded = FULLNESS[isSuccess ? 'success' : 'error'].flatMap((fullness) => {
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const value = valueOf(schema, fullness * (1 - attempt / ATTEMPTS));
        if (isValid(schema, value)) return [value];
      }
      return [];
    });
    const valid = examples.filter((example) => isValid(schema, example));
    if (seeded.length === 0) counts.withoutValue.push(label);
    counts.seeded += seeded.length;
    counts.examples += valid.length;
    counts.brokenExamples += examples.length - valid.length;
    return [...seeded, ...valid];
  }

  for (const operation of description.operations()) {
    const own = methodsFor(operation, methods);
    const hasSuccess = operation.responses.some(({ status }) => status.startsWith('2'));
    counts.operations++;
    for (const method of own.filter(({ client }) => client === own[0]!.client)) {
      const api: any = feign.client(made.load()[method.client]);
      // A path variable must not be empty, so an object there needs its fields.
      const hasObjectInPath = operation.parameters.some((each) => each.in === 'path' && each.schema?.type === 'object');
      const streams = method.result.includes('AsyncIterable');
      for (const { status: listed, bodies } of operation.responses.filter(({ status }) => /^[245d]/.test(status))) {
        const isSuccess = listed.startsWith('2') || (listed === 'default' && !hasSuccess);
        const status = listed === 'default' ? (isSuccess ? 200 : 418) : Number(listed.replace(/xx/i, '18'));
        const label = `${operation.label} ${listed}`;
        const ask = (type: string | undefined, bytes: string | Buffer) => {
          server.handler = (_request, response) =>
            response.writeHead(status, type ? { 'content-type': type } : {}).end(bytes);
          server.requests.length = drifts.length = 0;
          return resultOf(
            api[method.name](method.argument && args.of(method.argument, hasObjectInPath)),
            isSuccess,
            status,
          );
        };
        const check = async (type: string | undefined, bytes: string | Buffer, expected: unknown) => {
          const fault = await ask(type, bytes).then(
            (result) => differenceOf(result, expected, '', made.said.includes('springdoc')) ?? drifts[0],
            (error) => error.message,
          );
          if (fault) faults.add(`${label}: ${fault}`);
        };
        const fitting = bodies.filter(({ type }) => !isSuccess || isStream(type) === streams);
        const body = fitting.find(({ type }) => isJson(type)) ?? fitting[0];
        if (!body || operation.verb === 'HEAD' || status === 204) {
          if (isSuccess && !streams && (bodies.length === 0 || body)) await check(undefined, '', undefined);
        } else if (isSuccess && /^Promise<(Buffer|string)>$/.test(method.result) && !isJson(body.type)) {
          counts.raw++;
          const content = method.result.includes('Buffer') ? Buffer.from([0, 255, 16]) : 'é "text"';
          await check(body.type, content, content);
        } else if (
          isSuccess &&
          streams &&
          /ndjson|jsonl/.test(body.type) &&
          description.follow(body.schema)?.type === 'string'
        ) {
          // Such a schema and its examples are the text of the whole body.
          counts.examples += body.examples.length;
          for (const text of ['{"a":1}\n"b"\n', ...(body.examples as string[])])
            await check(
              body.type,
              text,
              text
                .trim()
                .split('\n')
                .map((line) => JSON.parse(line)),
            );
        } else if (isJson(body.type) || (isSuccess && streams)) {
          const item = description.follow(body.schema)?.items;
          const own = streams && item ? { ...body, schema: item, examples: [] } : body;
          const isBytes = method.result === 'Promise<Buffer>' && isSuccess;
          const isItem = isSuccess && streams;
          const type = body.type.replace('*/*', 'application/json');
          const framed = (json: string) => (!isItem ? json : /event/.test(type) ? `data: ${json}\n\n` : `${json}\n`);
          for (const value of valuesFor(own, isSuccess, label)) {
            const json = JSON.stringify(value);
            await check(type, framed(json), isItem ? [value] : isBytes ? Buffer.from(json) : value);
            // Spring does not quote a text, so any body is one.
            if (!isSuccess || isBytes || typeof value === 'string') continue;
            for (const { damaged, what } of damagesOf(value, random).filter(
              (each) => !isValid(own.schema, each.damaged),
            )) {
              counts.damaged++;
              const isNoticed = await ask(type, framed(JSON.stringify(damaged))).then(
                () => drifts.length > 0,
                (error) => error.code === 'FEIGN_DECODE',
              );
              if (!isNoticed) faults.add(`${label}: ${what} is not noticed`);
            }
          }
        } else if (isSuccess) faults.add(`${label}: no reply was made for ${body.type}`);
      }
    }
    if (own.length === 0) faults.add(`${operation.label} has no method`);
  }
  return { faults: [...faults], ...counts };
}

/** Copies of a value in which one part has another kind, or one field is missing. */
function damagesOf(value: unknown, random: () => number) {
  const pathsIn = (part: unknown): string[][] =>
    typeof part === 'object' && part !== null
      ? [[], ...Object.entries(part).flatMap(([key, each]) => pathsIn(each).map((path) => [key, ...path]))]
      : [[]];
  // In place of a null, a text may break only its pattern, which is not checked.
  const kindOf = (part: unknown) => (Array.isArray(part) ? 'array' : typeof (part ?? ''));
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)]!;
  const paths = pathsIn(value);
  return Array.from({ length: Math.min(DAMAGES, 2 * paths.length) }, (_, index) => {
    const path = ['root', ...pick(paths)];
    const copy = JSON.parse(JSON.stringify({ root: value }));
    const holder = path.slice(0, -1).reduce((part: any, key) => part[key], copy);
    const key = path.at(-1)!;
    const isRemoved = index % 2 === 1 && holder !== copy && !Array.isArray(holder);
    if (isRemoved) delete holder[key];
    else
      holder[key] = pick(['damaged', 42, true, ['damaged'], {}].filter((each) => kindOf(each) !== kindOf(holder[key])));
    return { damaged: copy.root, what: `${isRemoved ? 'nothing' : JSON.stringify(holder[key])} at ${path.join('.')}` };
  });
}

/** Gives what the caller gets: the result, the items of a stream, or the body of the error. */
async function resultOf(call: Promise<any>, isSuccess: boolean, status: number) {
  if (!isSuccess)
    return call.then(
      () => Promise.reject(new Error('the call did not fail')),
      (error) => (isHttpError(error, status) ? error.body : Promise.reject(error)),
    );
  const result = await call;
  if (!result?.[Symbol.asyncIterator]) return result;
  const items = [];
  for await (const item of result) items.push(item?.event === 'message' ? item.data : item);
  return items;
}

/** Says where a result is not the value that was sent. An empty reply may give anything, as long as it is read. */
function differenceOf(result: any, sent: any, path: string, hasDecimals: boolean): string | undefined {
  if (sent === undefined && path === '') return undefined;
  const fault = `${path} is ${JSON.stringify(result)}, but ${JSON.stringify(sent)} was sent`;
  if (Buffer.isBuffer(result)) return result.equals(Buffer.from(sent, 'base64')) ? undefined : fault;
  if (typeof result?.getTime === 'function') return result.getTime() === Date.parse(sent) ? undefined : fault;
  if (CONVERTED.has(sent)) return `${path} was not converted`;
  if (typeof sent !== 'object' || sent === null || typeof result !== 'object' || result === null)
    // Springdoc's number without a format is a BigDecimal, which is text here.
    return result === sent || (hasDecimals && typeof sent === 'number' && result === String(sent)) ? undefined : fault;
  return Object.keys({ ...sent, ...result })
    .map((key) => differenceOf(result[key], sent[key], `${path}/${key}`, hasDecimals))
    .find(Boolean);
}
