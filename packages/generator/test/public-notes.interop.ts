import { readFileSync } from 'node:fs';
import {
  Description,
  descriptionFile,
  PUBLIC_DESCRIPTIONS,
  type Body,
  type DescribedOperation,
} from '../../../test/support/descriptions';
import { describeData } from '../../../test/support/shared-data';
import { generated } from './support';

/** The keys that are carried over, that only document, or that `FEATURES` looks for. Any other needs a decision. */
const KNOWN_KEYS = {
  operation: `tags summary description externalDocs operationId deprecated parameters requestBody responses callbacks
    security servers consumes produces`,
  parameter: `name in description required deprecated example examples schema content style explode allowReserved
    allowEmptyValue type format items enum default collectionFormat minimum maximum pattern minLength maxLength
    exclusiveMinimum exclusiveMaximum`,
  body: 'schema example examples encoding',
  encoding: 'contentType style explode headers allowReserved',
  response: 'description content schema examples headers links',
};

const successesOf = ({ responses }: DescribedOperation) => responses.filter(({ status }) => status[0] === '2');
const typesOf = (bodies: Body[]) => [
  ...new Set(bodies.map(({ type }) => type.replace(/;.*/, '')).filter((type) => !type.includes('*'))),
];
const encodingsOf = (bodies: Body[]) => bodies.flatMap(({ written }) => Object.entries<any>(written.encoding ?? {}));
const variablesOf = (path: string) => Array.from(path.matchAll(/(?<!\\p|\})\{(\w+)[:}]/g), ([, name]) => name);

/** For each thing that is not carried over: words of its note, and how to find the operations that have it. */
const FEATURES: Record<string, (operation: DescribedOperation, description: Description) => unknown> = {
  'the callback': ({ written }) => Object.keys(written.callbacks ?? {}).length,
  'another protocol': ({ responses }) => responses.some(({ status }) => status === '101'),
  // A body that is JSON unless it holds a file has both forms.
  'the body is (sent as .* never as|never sent as)': ({ requests }) =>
    typesOf(requests).length > 1 && typesOf(requests).sort().join() !== 'application/json,multipart/form-data',
  'never asked for': (operation) =>
    successesOf(operation).some(({ bodies }) => {
      const whole = typesOf(bodies).filter((type) => !/ndjson|jsonl|event-stream/.test(type));
      return whole.includes('application/json-seq') || (whole.length > 1 && whole.some((type) => /json/.test(type)));
    }),
  "lacks the reply's headers": (operation) => {
    const successes = successesOf(operation);
    const names = successes.flatMap(({ written }) => Object.keys(written.headers ?? {}));
    const isEntity = names.includes('Location') && successes.every(({ bodies }) => bodies.length === 0);
    return operation.verb !== 'HEAD' && !isEntity && names.some((name) => !name.startsWith('Access-Control-'));
  },
  'is taken as a string': ({ path, parameters }) =>
    variablesOf(path).filter((name) => !parameters.some((each) => each.in === 'path' && each.name === name)).length,
  'the parameter .* is left out': ({ path, parameters }) =>
    parameters.filter(({ name, in: place }) =>
      place === 'path' ? !path.includes(`{${name}`) : place === 'header' && /\s/.test(name),
    ).length,
  'as one JSON text': ({ parameters }, description) =>
    parameters.filter(({ schema, in: place }) => {
      const item = description.follow(description.follow(schema)?.items);
      return place !== 'body' && (item?.properties || /^(object|array)$/.test(item?.type));
    }).length,
  'without its style': ({ requests }, description) =>
    requests.flatMap((body) =>
      encodingsOf(body.type.startsWith('multipart/') ? [body] : []).filter(([name, { style, explode }]) => {
        const { type } = description.follow(body.schema).properties[name] ?? {};
        if (!type || !style) return false;
        return style !== 'form' || type === 'object' || (type === 'array' && explode === false);
      }),
    ).length,
  'lists no such property': ({ requests }, description) =>
    requests.flatMap((body) =>
      encodingsOf(/form/.test(body.type) ? [body] : []).filter(
        ([name]) => !description.follow(body.schema).properties[name],
      ),
    ).length,
  'without its header': ({ requests }) => encodingsOf(requests).some(([, { headers }]) => headers),
  allowReserved: ({ parameters }) => parameters.filter((each) => each.allowReserved && each.in === 'query').length,
  allowEmptyValue: ({ parameters }) =>
    parameters.filter((each) => each.allowEmptyValue && (each.schema ?? each).type !== 'string').length,
  'is sent as (csv|multi),': ({ parameters }) =>
    parameters.filter((each) => /header|path/.test(each.in) && (each.collectionFormat ?? 'csv') !== 'csv').length,
  'names another server': ({ written }, { root }) => written.servers && written.servers[0].url !== root.servers[0].url,
};

function unknownKeysOf(operation: DescribedOperation) {
  const bodies = [...operation.requests, ...operation.responses.flatMap((each) => each.bodies)];
  const objects = {
    operation: [operation.written],
    parameter: operation.parameters,
    body: bodies.map(({ written }) => written),
    encoding: encodingsOf(bodies).map(([, each]) => each),
    response: operation.responses.map(({ written }) => written),
  };
  return Object.entries(KNOWN_KEYS).flatMap(([kind, known]) =>
    objects[kind as keyof typeof objects]
      .flatMap((each) => Object.keys(each))
      .filter((key) => !key.startsWith('x-') && !known.split(/\s+/).includes(key))
      .map((key) => `${key} in a ${kind}`),
  );
}

/** How many methods the lines with these words name or count. */
function methodsNoted(notes: string[], words: string) {
  const names = notes.flatMap(
    (line) => new RegExp(`:\\d+: ([\\w, ]+): .*${words}`).exec(line)?.[1]!.split(/, | and /) ?? [],
  );
  return names.reduce((sum, name) => sum + Number(/^(\d+) more$/.exec(name)?.[1] ?? 1), 0);
}

describeData('openapi', PUBLIC_DESCRIPTIONS, (folder, names) => {
  test.each(names)('whatever %s has and its clients lack gets a line', async (name) => {
    const description = new Description(descriptionFile(folder, name));
    const operations = description.operations();
    const { notes, said } = await generated(description.file);
    expect([...new Set(operations.flatMap(unknownKeysOf))]).toEqual([]);

    const count = (find: (words: string) => number) =>
      Object.fromEntries(Object.keys(FEATURES).map((words) => [words, find(words)]));
    const found = count((words) =>
      operations.reduce((sum, each) => sum + Number(FEATURES[words]!(each, description) ?? 0), 0),
    );
    expect(count((words) => methodsNoted(notes, words))).toEqual(found);
    for (const hook of Object.keys(description.root.webhooks ?? {})) expect(notes.join()).toContain(hook);
    for (const way of operations.flatMap(({ written }) => written.security ?? description.root.security ?? []))
      for (const scheme of Object.keys(way)) expect(said).toContain(`Give ${scheme}, `);

    expect(notes.length).toBeLessThan(20);
    for (const note of notes) {
      // A place, what is wrong, and a sentence on what to do.
      const [, file, line] = /^(.+?):(\d+): .+\. [A-Z].+$/.exec(note) ?? [];
      expect([note, file && readFileSync(file, 'utf8').split('\n')[Number(line) - 1]]).toEqual([
        note,
        expect.stringMatching(/\S/),
      ]);
    }
  });
});
