import type { Envelope } from '../model/contract';
import { objectOf, render } from './layout';
import { compare, SourceFile, type Project } from './source-file';
import { keyOf, quoted } from './text';

export function envelopeFile({ ok: [field, value], data, message }: Envelope, project: Project): string {
  const file = new SourceFile(project);
  // The code is compared as text, so that both 0 and "0" in the JSON match.
  const ok = `ok: (body) => String(body[${quoted(field)}]) === ${quoted(value)}`;
  const items = [`data: ${quoted(data)}`, ok, ...(message ? [`message: ${quoted(message)}`] : [])];
  return file.text(undefined, [
    render([`export const envelope: ${file.type('EnvelopeSettings')} = `, objectOf(items), ';']),
  ]);
}

export function outlinesFile(project: Project): string {
  const lines = [...project.outlines.table()]
    .sort(([a], [b]) => compare(a, b))
    .map(([name, text]) => `  ${keyOf(name)}: ${quoted(text)},\n`);
  const code = `/** The JSON of each type, by which replies are checked. */\nexport const outlines = {\n${lines.join('')}};`;
  return new SourceFile(project).text(undefined, [code]);
}

export function textListFile(project: Project): string {
  const file = new SourceFile(project);
  const code = `/** Texts outside JSON. Spring splits and trims a value that comes alone, so one that this would change is refused. */
export const textList: ${file.type('StandardSchema')}<string[]> = {
  '~standard': {
    validate(given) {
      const value = [given].flat() as string[];
      const isChanged = value.length === 1 && /^$|^\\s|\\s$|,/.test(value[0] ?? '');
      const message = 'its only item is empty, or has a comma or outer spaces. Spring would split or trim it';
      return isChanged ? { issues: [{ message }] } : { value };
    },
  },
};`;
  return file.text(undefined, [code]);
}
