import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterTest } from './cleanup';
import { ROOT } from './doc-samples';

/**
 * Runs a server in a process of its own, which ends after the test. `source` is a JavaScript expression that gives the
 * server, and can read `data`. Gives its address.
 */
export async function serveElsewhere(source: string, data: unknown = {}) {
  const script = `
    const data = ${JSON.stringify(data)};
    const server = ${source};
    server.listen(0, '127.0.0.1', () => process.send(server.address().port));
    process.on('disconnect', () => process.exit());
  `;
  const child = spawn(process.execPath, ['-e', script], { cwd: ROOT, stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
  afterTest(() => child.kill('SIGKILL') && once(child, 'exit'));
  const [port] = await once(child, 'message');
  return `127.0.0.1:${port}`;
}

/** Runs a script that can `require('feign-ts')` in a new process, and gives what it printed. */
export async function runScript(script: string, flags: string[] = []) {
  const child = spawn(process.execPath, [...flags, '--import', 'tsx', '-e', script], {
    cwd: ROOT,
    env: { ...process.env, FORCE_COLOR: '0' },
    timeout: 25_000,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (text) => (output[name] += text));
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`the script ended with ${code}:\n${output.stdout}${output.stderr}`);
  return output.stdout.trim();
}
