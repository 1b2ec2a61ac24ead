/** The command line is wrong, so a stack trace would not help. */
export class UsageError extends Error {}

/** The chosen names, or all of them if none was chosen. */
export function choose<Name extends string>(kind: string, chosen: readonly string[], all: readonly Name[]): Name[] {
  const unknown = chosen.find((name) => !all.includes(name as Name));
  if (unknown !== undefined) throw new UsageError(`There is no ${kind} "${unknown}". Choose from: ${all.join(', ')}.`);
  return all.filter((name) => chosen.length === 0 || chosen.includes(name));
}

/** Runs a command that says whether it passed. Exiting also ends its children, which watch their parent. */
export function runCommand(usage: string, command: () => Promise<boolean>): void {
  if (process.argv.includes('--help')) return console.log(usage);
  // npm passes Ctrl-C on, so it comes twice. Without a listener, the second would cut the clean-up short.
  process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
  command().then(
    (passed) => (process.exitCode = passed ? 0 : 1),
    (error: NodeJS.ErrnoException) => {
      const isUsage = error instanceof UsageError || error.code?.startsWith('ERR_PARSE_ARGS');
      console.error(isUsage ? `${error.message}\n\n${usage}` : error);
      process.exit(isUsage ? 2 : 1);
    },
  );
}
