import { BUNDLER, calling, description, fromDescription, strictErrors, type SeenRequest } from './support';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const EPOCH = '1970-01-01T00:00:00.000Z';
export const BINARY = { type: 'string', format: 'binary' };
export const LONG = { type: 'integer', format: 'int64' };
export const listOf = (items: object) => ({ type: 'array', items });

const outs: string[] = [];

export async function from(document: object, ...flags: string[]) {
  const made = await fromDescription(document, ...flags);
  outs.push(made.out);
  return made;
}

/** A client whose one method is `run`. `typed` adds statements about `client` to what must compile. */
export async function operation(details: object, schemas = {}, path = '/x', more = {}) {
  const made = await from(description({ [path]: { post: { operationId: 'run', ...details } } }, schemas, more));
  const typed = (...lines: string[]) => {
    const start =
      "import type { DefaultClient } from './index.js';\nexport async function use(client: DefaultClient) {";
    writeFileSync(join(made.out, 'use.ts'), [start, ...lines, '}'].join('\n'));
  };
  return { ...made, typed, ...(await calling(made.load().DefaultClient)) };
}

/** Marks a statement for `typed` that must not compile. */
export const refused = (line: string) => `// @ts-expect-error\n${line}`;

export function formOf({ body, headers }: SeenRequest) {
  return new Response(new Uint8Array(body), { headers: { 'content-type': headers['content-type']! } }).formData();
}

/** The errors in all that this test file has generated so far. */
export function compileErrors(resolution?: typeof BUNDLER) {
  return strictErrors(outs, resolution);
}
