import { messageOf, oneLine } from '@feign-ts/base';
import { generate, type Terminal } from './command/generate';
import { HELP } from './command/help';
import { readArguments } from './command/options';
import { InputError } from './model/report';

/** Runs the command `feign-ts`, and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const [command, ...rest] = args;
  if (command === undefined || command === 'help' || args.some((arg) => arg === '--help' || arg === '-h')) {
    terminal.log(HELP);
    return command === undefined ? 2 : 0;
  }
  try {
    if (command !== 'generate') throw new InputError(`there is no command '${command}'. Try feign-ts generate --help`);
    const { runs, check } = readArguments(rest);
    let isCurrent = true;
    for (const settings of runs) isCurrent = (await generate(settings, check, terminal)) && isCurrent;
    return isCurrent ? 0 : 1;
  } catch (error) {
    const { name, syscall } = error as NodeJS.ErrnoException;
    if (!(error instanceof InputError) && !syscall && name !== 'RangeError') throw error;
    terminal.error(
      `feign-ts: ${name === 'RangeError' ? 'the source is nested too deeply, or is too large' : oneLine(messageOf(error))}`,
    );
    return 2;
  }
}

export type { VerifiedClient } from './verify/client-side';
export { verify } from './verify/verify';
