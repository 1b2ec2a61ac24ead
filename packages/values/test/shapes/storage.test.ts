import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../../test/support/doc-samples';
import { runScript } from '../../../../test/support/other-process';
import { suiteFolder } from '../../../../test/support/real-servers';

const folder = suiteFolder();

/** A program that prints what it sends for a class with an excluded field, or the error that it gets. */
const programWith = (classTransformer: string) => `
  const { createFeign } = require('feign-ts');
  const { Exclude } = require(${JSON.stringify(classTransformer)});
  class Account { password = 'hunter2' }
  Exclude()(Account.prototype, 'password');
  class Admin extends Account { name = 'Ada' }
  const transport = async ({ body }) => ({ status: 200, body });
  createFeign({ defaults: { transport } })
    .restTemplate.postForObject('http://127.0.0.1:1/', new Admin(), 'text')
    .then(console.log, (error) => console.log(error.code, error.message));
`;

// webpack prefers `module`, Angular's builder `es2015`, and esbuild `main`.
test.each(['module', 'es2015', 'main'])(
  "the rules apply in a bundle with class-transformer's %s build",
  async (field) => {
    const outfile = join(folder.path, `${field}.js`);
    const stdin = { contents: programWith('class-transformer'), resolveDir: ROOT };
    await build({ stdin, outfile, bundle: true, platform: 'node', mainFields: [field, 'main'] });
    expect(execFileSync(process.execPath, [outfile], { encoding: 'utf8' })).toBe('{"name":"Ada"}\n');
  },
);

test('rules from a second installed copy are an error that names it', async () => {
  const copy = join(realpathSync(folder.path), 'class-transformer');
  cpSync(realpathSync(join(ROOT, 'node_modules', 'class-transformer')), copy, { recursive: true });
  expect(await runScript(programWith(copy))).toContain(
    `FEIGN_CONTRACT [RestTemplate#postForObject] the class Admin has decorators from a second copy of class-transformer (${copy}`,
  );
});
