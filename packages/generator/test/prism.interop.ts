// Prism serves a description, and says of each request how it breaks it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { describeWith, freePort, startServer } from '../../../test/support/real-servers';
import { describeData } from '../../../test/support/shared-data';
import { afterTest, asJson, description, folderWith, generated, object, ref, testFeign, TEXT, TIME } from './support';

/** `faultsOf` makes a call, and gives what Prism finds wrong with its request. */
async function judging(document: object) {
  const text = JSON.stringify(document);
  if (/"\$ref":"[^#]/.test(text)) throw new Error('Prism would follow a $ref out of the file');
  const file = join(folderWith({ 'api.json': text }), 'api.json');
  const port = await freePort();
  const prism = await startServer('prism', ['mock', '-h', '127.0.0.1', '-p', `${port}`, file], { port });
  afterTest(prism.stop);
  const { load } = await generated(file, '--base-path=/');
  let faults: string[] = [];
  const feign = testFeign({
    defaults: {
      url: prism.url,
      retry: false,
      circuitBreaker: false,
      attemptInterceptors: [
        async (request, next) => {
          const reply = await next(request);
          const found = JSON.parse(String(reply.headers['sl-violations'] ?? '[]'));
          faults = found.filter(({ location }: any) => location[0] === 'request').map(({ message }: any) => message);
          if (reply.status >= 400) faults.push(`status ${reply.status}`);
          return reply;
        },
      ],
    },
  });
  const clients = Object.entries(load()).filter(([name]) => name.endsWith('Client'));
  return async function faultsOf(method: string, args: unknown) {
    const client: any = clients.map(([, each]: any) => feign.client(each)).find((each: any) => each[method]);
    faults = ['not sent'];
    // Prism makes its replies up, and only requests are judged here.
    await client[method](args).catch((error: Error) => faults.includes('not sent') && faults.push(error.message));
    return faults;
  };
}

/** A value for a schema, as a program would give it. */
function sample(given: any, root: any): unknown {
  const schema = resolved(given, root);
  const example = schema.example ?? schema.examples?.[0] ?? schema.enum?.[0];
  if (schema.allOf)
    return schema.allOf.map((part: any) => sample(part, root)).reduce((a: any, b: any) => ({ ...a, ...b }));
  if (schema.type === 'array') return [sample(schema.items, root)];
  if (schema.properties) {
    const sent = Object.entries(schema.properties).filter(([, each]) => !resolved(each, root).readOnly);
    return Object.fromEntries(sent.map(([name, each]) => [name, sample(each, root)]));
  }
  if (/^date/.test(schema.format)) return new Date('2024-02-29');
  if (schema.format === 'binary') return Buffer.from('abc');
  return example ?? { string: 'text', boolean: true, object: {} }[schema.type as string] ?? 1;
}

function resolved(node: any, root: any): any {
  const steps = node?.$ref?.split('/').slice(1);
  return steps
    ? resolved(
        steps.reduce((outer: any, step: string) => outer[step], root),
        root,
      )
    : node;
}

describeWith(['prism'], 'Prism', () => {
  test('accepts parameters, JSON, a form and parts, and refuses a wrong request', async () => {
    const DAY = { type: 'string', format: 'date' };
    const NUMBERS = { type: 'array', items: { type: 'integer' }, minItems: 2 };
    const required = (place: string, name: string, schema: object, more = {}) => ({
      in: place,
      name,
      required: true,
      schema,
      ...more,
    });
    const posting = (operationId: string, requestBody: object, parameters: object[] = []) => ({
      post: {
        operationId,
        parameters,
        requestBody: { required: true, ...requestBody },
        responses: { 204: { description: '' } },
      },
    });
    const form = object({ day: DAY, count: { type: 'integer' } }, 'day', 'count');
    const parts = object({ file: { type: 'string', format: 'binary' }, note: TEXT }, 'file', 'note');
    const Order = object(
      {
        id: { ...TEXT, readOnly: true },
        at: TIME,
        day: DAY,
        mark: { type: 'string', format: 'byte' },
        note: { ...TEXT, nullable: true },
      },
      ...['id', 'at', 'day', 'mark', 'note'],
    );
    const parameters = [
      required('path', 'day', DAY),
      required('query', 'since', TIME),
      required('query', 'ids', NUMBERS, { explode: false }),
      required('query', 'sizes', NUMBERS, { style: 'pipeDelimited', explode: false }),
      required('query', 'filter', object({ min: { type: 'integer' } }, 'min'), { style: 'deepObject', explode: true }),
      required('header', 'X-Count', { type: 'integer' }),
    ];
    const paths = {
      '/orders/{day}': posting('order', asJson(ref('Order')), parameters),
      '/form': posting('form', { content: { 'application/x-www-form-urlencoded': { schema: form } } }),
      '/parts': posting('parts', { content: { 'multipart/form-data': { schema: parts } } }),
    };
    const faultsOf = await judging(description(paths, { Order }));

    const day = new Date('2024-02-29');
    const body = { at: day, day, mark: Buffer.from([0, 255]), note: null };
    const args = { day, since: day, ids: [1, 2], sizes: [3, 4], filter: { min: 1 }, 'X-Count': 5, body };
    expect(await faultsOf('order', args)).toEqual([]);
    expect(await faultsOf('form', { body: { day, count: 1 } })).toEqual([]);
    expect(await faultsOf('parts', { body: { file: new File(['a'], 'a.txt'), note: 'n' } })).toEqual([]);
    expect(await faultsOf('order', { ...args, 'X-Count': 'many' })).toContain('status 422');
  }, 90_000);

  describeData('openapi', /petstore|museum|petclinic/, (folder, files) => {
    test.each(files)(
      'accepts a call of every operation of %s',
      async (file) => {
        // Credentials are no part of a generated client.
        const root = parse(readFileSync(join(folder, file), 'utf8'), (key, value) => (key === 'security' ? [] : value));
        const faultsOf = await judging(root);
        const operations = Object.values<any>(root.paths).flatMap((item) =>
          Object.values<any>(item).flatMap((each) =>
            each.operationId ? { ...each, shared: item.parameters ?? [] } : [],
          ),
        );
        const faults = [];
        for (const { operationId, shared, parameters = [], requestBody } of operations) {
          const named = [...shared, ...parameters].map((each) => resolved(each, root));
          const content = resolved(requestBody, root)?.content;
          const args = Object.fromEntries(named.map(({ name, schema }) => [name, sample(schema, root)]));
          if (content) args.body = sample((content['application/json'] ?? Object.values(content)[0]).schema, root);
          faults.push(...(await faultsOf(operationId, args)).map((fault) => `${operationId}: ${fault}`));
        }
        expect([operations.length > 5, faults]).toEqual([true, []]);
      },
      90_000,
    );
  });
});
