// A setting's value with its placeholders filled, as the kind of value that the setting takes.
import { ConfigError } from '@feign-ts/api';
import { isCollection } from '@feign-ts/base';
import { enforce, hasFields, type Check } from './checks';
import type { Fill } from './placeholders';

const KEY = /(?<!\\)\$\{([^:{}$]+)/g;
const NUMBER = /^-?\d+(?:\.\d+)?$/;

/**
 * Fills and checks a value that `enforce` has let wait. A `${KEY:}` that comes out empty gives `undefined` where the
 * setting takes no empty text, and so leaves the setting as it is.
 */
export function filledValue(check: Check, written: unknown, key: string, fill: Fill): unknown {
  const variables = new Set<string>();
  let hasPlaceholder = false;

  function filled(own: Check | undefined, value: unknown, path: string): unknown {
    if (typeof value === 'string' && value.includes('${')) {
      hasPlaceholder = true;
      for (const [, name] of value.matchAll(KEY)) variables.add(`\${${name}}`);
      const result = typed(own, fill(value, path));
      return result ?? (value.endsWith(':}') ? undefined : '');
    }
    if (isCollection(value)) {
      const part = own?.partOf?.(value, '');
      return [...value].flatMap((item, index) => {
        const result = filled(part, item, `${path}[${index}]`);
        return part?.separator && typeof result === 'string' && result !== item
          ? result.split(part.separator)
          : [result];
      });
    }
    if (!own?.partOf || !hasFields(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([name, field]) => {
        const part = field === undefined ? undefined : own.partOf!(value, name);
        return [name, part ? filled(part, field, `${path}.${name}`) : field];
      }),
    );
  }

  const value = filled(check, written, key);
  if (!hasPlaceholder) return written;
  try {
    if (value !== undefined) enforce(check, value, key);
    return value;
  } catch (error) {
    const { message, key: place } = error as ConfigError;
    const source = variables.size > 0 ? ` The value comes from ${[...variables].join(' and ')}` : '';
    throw new ConfigError(message.replace(/, but is a string$/, '').replace(/([^.?])$/, '$1.') + source, {
      key: place,
    });
  }
}

function typed(check: Check | undefined, text: string): unknown {
  // What takes anything, as a header does, keeps its text.
  if (!check || check.fits(undefined)) return text;
  const word = text.trim();
  const isSwitch = /^(?:true|false)$/i.test(word);
  const other = isSwitch ? word.toLowerCase() === 'true' : NUMBER.test(word) ? Number(word) : word || undefined;
  if (typeof other !== 'string' && other !== undefined && check.fits(other)) return other;
  return check.fits(text) ? text : other;
}
