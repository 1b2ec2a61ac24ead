import { execFileSync, spawn, spawnSync, type ChildProcess, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';

type Method = (...args: never[]) => unknown;
type Reply = { id: number; value?: unknown; error?: string };

/** Two CPUs that this process may use, or none if processes cannot be pinned here. */
export function findCpus(): { server?: number; client?: number } {
  const { stdout } = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
  const cpus = (stdout?.split(':')[1]?.split(',') ?? []).flatMap((range) => range.split('-').map(Number));
  return cpus.length < 2 ? {} : { server: cpus[0], client: cpus.at(-1) };
}

/** Moves all threads of a running process to one CPU. */
export function pin(pid: number, cpu: number): void {
  execFileSync('taskset', ['-acp', String(cpu), String(pid)]);
}

/** Runs a compiled script on plain Node, on one CPU if `cpu` is given, and with at most `maxFiles` descriptors. */
export function startNode(
  args: readonly string[],
  cpu: number | undefined,
  stdio: StdioOptions,
  maxFiles?: number,
): ChildProcess {
  const command = [process.execPath, '--expose-gc', ...args];
  if (cpu !== undefined) command.unshift('taskset', '-c', String(cpu));
  if (maxFiles) command.unshift('sh', '-c', `ulimit -n ${maxFiles}; exec "$@"`, 'sh');
  // Contenders that honour proxy variables must not send loopback traffic elsewhere.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/_proxy$|^NODE_OPTIONS$/i.test(name)));
  return spawn(command[0]!, command.slice(1), { stdio, env });
}

/** A process whose script has called `expose(api)`. */
export class Child<Api extends Record<keyof Api, Method>> {
  private readonly process: ChildProcess;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private lastId = 0;

  constructor(script: string, cpu?: number, maxFiles?: number) {
    this.process = startNode([script], cpu, ['ignore', 'inherit', 'inherit', 'ipc'], maxFiles);
    this.process.on('message', (reply: Reply) => this.waiting.get(reply.id)?.(reply));
    this.process.on('exit', (code, signal) => {
      for (const [id, settle] of this.waiting) settle({ id, error: `${script} ended with ${signal ?? code}` });
    });
  }

  get pid(): number {
    return this.process.pid!;
  }

  call<Name extends keyof Api>(name: Name, ...args: Parameters<Api[Name]>): Promise<Awaited<ReturnType<Api[Name]>>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ value, error }) => {
        this.waiting.delete(id);
        if (error === undefined) resolve(value as Awaited<ReturnType<Api[Name]>>);
        else reject(new Error(error));
      });
      this.process.send({ id, name, args }, (error) => error && reject(error));
    });
  }

  async kill(): Promise<void> {
    if (this.process.kill('SIGKILL')) await once(this.process, 'exit');
  }
}

/** Answers the parent's `Child.call`, and ends this process when the parent ends. */
export function expose(api: Record<string, Method>): void {
  process.on('message', async ({ id, name, args }: { id: number; name: string; args: never[] }) => {
    try {
      process.send!({ id, value: await api[name]!(...args) });
    } catch (error) {
      process.send!({ id, error: (error as Error).stack ?? String(error) });
    }
  });
  process.on('disconnect', () => process.exit());
}
