import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Where a program is, on PATH or in /usr/sbin, which Debian leaves off an ordinary user's PATH. */
export function findProgram(name: string) {
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .map((directory) => join(directory, name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/**
 * A suite that needs programs (by name) or files (by absolute path). If one is missing, the suite fails where
 * CI=true and is skipped with a message elsewhere.
 */
export function describeWith(needs: string[], title: string, suite: () => void, advice?: string) {
  const missing = needs.filter((need) => !(isAbsolute(need) ? existsSync(need) : findProgram(need)));
  if (missing.length === 0) return describe(title, suite);
  const problem = `${title}: ${missing.join(', ')} not installed${advice ? `. ${advice}` : ''}`;
  if (process.env.CI === 'true') return test(title, () => Promise.reject(new Error(problem)));
  process.stderr.write(`Skipped ${problem}\n`);
  describe.skip(title, suite);
}

/** A loopback port that was free a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A folder that is removed after the suite. Call it in the body of a `describe`. */
export function suiteFolder() {
  const folder = { path: '' };
  beforeAll(() => void (folder.path = mkdtempSync(join(tmpdir(), 'feign-ts-'))));
  afterAll(() => rmSync(folder.path, { recursive: true, force: true }));
  return folder;
}

/** A child would outlive a command that ends through an uncaught error or `process.exit()`. */
export function killAtExit(child: ChildProcess) {
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('close', () => process.off('exit', kill));
}

export interface ServerOptions extends Pick<SpawnOptions, 'cwd' | 'env' | 'uid'> {
  /** The loopback TCP port that accepts connections once the server is up. */
  port: number;
  startTimeout?: number;
  /** How long it may take to obey SIGTERM before it gets SIGKILL. */
  stopTimeout?: number;
}

/** Starts a program and waits for its port. The caller must `stop()` it. */
export async function startServer(program: string, args: string[], options: ServerOptions) {
  const { port, startTimeout = 60_000, stopTimeout = 5000, cwd, env, uid } = options;
  const path = isAbsolute(program) ? program : (findProgram(program) ?? program);
  const child = spawn(path, args, { cwd, uid, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  killAtExit(child);
  let output = '';
  let isRunning = true;
  const record = (text: unknown) => (output = (output + String(text)).slice(-100_000));
  child.stdout.on('data', record);
  child.stderr.on('data', record);
  const ended = new Promise((resolve) => child.once('exit', resolve).on('error', (error) => resolve(record(error))));
  void ended.then(() => (isRunning = false));

  async function stop() {
    child.kill('SIGTERM');
    const timer = setTimeout(() => child.kill('SIGKILL'), stopTimeout);
    await ended;
    clearTimeout(timer);
  }

  const deadline = Date.now() + startTimeout;
  while (!(await isListening(port))) {
    if (!isRunning || Date.now() > deadline) {
      await stop();
      throw new Error(`${program} did not come up on port ${port}:\n${output}`);
    }
    await sleep(25);
  }
  const address = `127.0.0.1:${port}`;
  const signal = (name: NodeJS.Signals) => child.kill(name);
  return { port, address, url: `http://${address}`, pid: child.pid!, output: () => output, signal, stop };
}

export type RealServer = Awaited<ReturnType<typeof startServer>>;

function isListening(port: number) {
  return new Promise<boolean>((resolve) => {
    const socket = connect(port, '127.0.0.1');
    socket.once('connect', () => (socket.destroy(), resolve(true))).once('error', () => resolve(false));
  });
}
