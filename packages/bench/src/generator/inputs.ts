// Sources of any size. Each type leads to the next, so that the whole is one chain.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function writeJavaTree(folder: string, count: number): string {
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    const item = `Item${index}`;
    const fields = `Long id, String name, java.time.Instant at, java.util.List<Item${(index + 1) % count}> parts`;
    const methods = `@GetMapping("/{id}") ${item} find(@PathVariable Long id); @PostMapping void add(${item} item);`;
    writeFileSync(join(folder, `${item}.java`), `package shop; record ${item}(${fields}) {}`);
    writeFileSync(
      join(folder, `${item}Client.java`),
      `package shop; @FeignClient("shop") interface ${item}Client { ${methods} }`,
    );
  }
  return folder;
}

export function writeDescription(folder: string, count: number): string {
  const [paths, schemas]: [Record<string, object>, Record<string, object>] = [{}, {}];
  const ref = (index: number): object => ({ $ref: `#/components/schemas/Item${index % count}` });
  const id = { type: 'integer', format: 'int64' };
  for (let index = 0; index < count; index++) {
    const [tags, body] = [[`item${index}`], { content: { 'application/json': { schema: ref(index) } } }];
    paths[`/${index}/{id}`] = {
      parameters: [{ name: 'id', in: 'path', required: true, schema: id }],
      get: { tags, operationId: 'find', responses: { 200: body } },
      put: { tags, operationId: 'replace', requestBody: body, responses: { 204: {} } },
    };
    const parts = { type: 'array', items: ref(index + 1) };
    schemas[`Item${index}`] = {
      properties: { id, name: { type: 'string' }, at: { type: 'string', format: 'date-time' }, parts },
    };
  }
  mkdirSync(folder);
  writeFileSync(join(folder, 'api.json'), JSON.stringify({ openapi: '3.0.3', paths, components: { schemas } }));
  return join(folder, 'api.json');
}
