import { ALL_SETTINGS } from '@feign-ts/settings';
import { Redactor } from '@feign-ts/base';
import { join } from 'node:path';
import ts from 'typescript';
import type { Row } from '../../src/table/rows';

const MIB = 1024 * 1024;
/** `after` is required, so its row's value is never used. The list of types is described in words. */
const EXEMPT = ['hedge.after', 'compression.request.mimeTypes'];

/** As TSDoc spells it. */
function textOf(value: unknown): string {
  if (typeof value === 'string') return `\`'${value}'\``;
  if (Array.isArray(value)) return `\`[${value.join(', ')}]\``;
  return typeof value === 'number' && value >= MIB ? `${value / MIB} MiB` : String(value);
}

test("the TSDoc of each setting states the default that the setting's row has", () => {
  const file = join(__dirname, '../../../api/src/service-settings.ts');
  const program = ts.createProgram([file], { types: [], lib: ['lib.es5.d.ts'] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  const documented: Record<string, string | undefined> = {};
  const actual: Record<string, string> = {};

  function collect(rows: Readonly<Record<string, Row>>, type: ts.Type, prefix: string) {
    const members = (type.isUnion() ? type.types : [type]).flatMap((each) => each.getProperties());
    for (const [name, row] of Object.entries(rows)) {
      const key = prefix + name;
      const member = members.find((each) => each.name === name)!;
      const builtIn = row.show([], key, Redactor.usual, () => ({})).find((shown) => shown.key === key);
      if (builtIn && !EXEMPT.includes(key)) {
        const doc = ts.displayPartsToString(member.getDocumentationComment(checker)).replaceAll('\n', ' ');
        documented[key] = /Default: (.*?)(?:, which .*)?\.$/.exec(doc)?.[1];
        actual[key] = textOf(builtIn.value);
      }
      collect(row.fields ?? {}, checker.getTypeOfSymbol(member), `${key}.`);
    }
  }

  const settings = checker.tryGetMemberInModuleExports('ServiceSettings', module)!;
  collect(ALL_SETTINGS, checker.getDeclaredTypeOfSymbol(settings), '');
  expect(actual['retry.backoff.initial']).toBe('100');
  expect(documented).toEqual(actual);
}, 60_000);
