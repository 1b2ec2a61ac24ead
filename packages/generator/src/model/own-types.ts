// A generic type of the user's own, which `--type` names. Its file says which of its fields hold the type arguments.
import { existsSync } from 'node:fs';
import type { Report } from './report';
import { readText } from './text-files';
import { UNKNOWN, type Field, type SourcePosition, type Type } from './types';

const MAX_FILE_BYTES = 4 * 2 ** 20;

/** Gives a stand-in the arguments of the type that it stands in for, if it is declared with as many variables. */
export function withArguments(standIn: Type, argsOf: () => Type[], origin: SourcePosition, report: Report): Type {
  if (standIn.kind !== 'imported') return standIn;
  const { name, from } = standIn;
  const stem = from.replace(/\.[jt]s$/, '');
  const file = [`${stem}.ts`, `${stem}.d.ts`].find(existsSync);
  const text = file ? readText(file, MAX_FILE_BYTES).replace(/\/\/.*|\/\*[^]*?\*\//g, '') : '';
  const head = new RegExp(
    `\\b(?:interface|type|class)\\s+${name.replaceAll('$', '\\$')}\\s*<([^<>]*)>([^{;]*)(\\{[^{}]*\\}(?!\\s*[&|]))?`,
  );
  const [, list, between = '', body = ''] = head.exec(text) ?? [];
  const variables = list?.split(',').map((each) => /\w+/.exec(each)?.[0] ?? '') ?? [];
  const args = variables.length > 0 ? argsOf() : [];
  if (args.length === 0 || args.length !== variables.length) return standIn;

  const mentions = (code: string): boolean => code.split(/\W+/).some((word) => variables.includes(word));
  const fields = body
    .slice(1, -1)
    .split(/[;,\n]/)
    .filter(mentions)
    .map((member): Field | undefined => {
      const [, key, variable, isList] =
        /^\s*(?:readonly\s+)?([\w$]+)[?!]?\s*:\s*(\w+)(\[])?(?:\s*\|\s*(?:null|undefined))*\s*$/.exec(member) ?? [];
      const type = args[variables.indexOf(variable!)];
      return type && { name: key!, type: isList ? { kind: 'list', item: type } : type, isOptional: true };
    });
  if (body && !mentions(between) && !fields.includes(undefined))
    return { ...standIn, args, holding: { kind: 'object', fields: fields as Field[] } };
  const mend = `Declare each such field as 'data: ${variables[0]}' or 'data: ${variables[0]}[]'`;
  report.unknownType(
    origin,
    `the type argument of ${name} is unknown: ${file} does not show which fields hold it. ${mend}`,
    `${file} ${name}`,
  );
  return { ...standIn, args: args.map(() => UNKNOWN) };
}
