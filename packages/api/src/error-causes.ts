import { MAX_CAUSES, messageOf, Redactor } from '@feign-ts/base';
import { inspect } from 'node:util';

/** Another library's error may hold its whole request, so only its stack and its plain fields are shown. */
export function describeCauses(first: unknown): string {
  let text = '';
  for (let cause = first, depth = 0; cause !== undefined && depth < MAX_CAUSES; depth++) {
    const { stack, cause: next } = Object(cause) as Partial<Error>;
    const fields =
      typeof cause === 'object'
        ? Object.entries(cause ?? {}).filter(([, value]) => typeof value !== 'object' && typeof value !== 'function')
        : [];
    const shown = fields.length > 0 ? ` ${inspect(Redactor.usual.value(Object.fromEntries(fields)))}` : '';
    text += `\nCaused by: ${Redactor.usual.text(stack ?? messageOf(cause))}${shown}`;
    cause = next;
  }
  return text;
}
