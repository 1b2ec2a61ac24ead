import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A server on loopback for one test. `handler` gets each request with its whole `body`. */
export async function serve(t, handler) {
  const server = createServer(async (request, response) =>
    handler(Object.assign(request, { body: await buffer(request) }), response),
  );
  return listen(t, server);
}

export async function listen(t, server) {
  if (!server.listening) await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Writes a named `js` block of the installed docs to a file, and gives that file's name. */
export function recipe(page, name) {
  const text = readFileSync(`node_modules/feign-ts/docs/${page}`, 'utf8');
  const [, code] = new RegExp(`<!-- recipe: ${name} -->\\s*\`\`\`js\\n(.*?)^\`\`\``, 'ms').exec(text);
  writeFileSync(`${name}.recipe.mjs`, code);
  return `${name}.recipe.mjs`;
}
