// Compiles the cases against a generated client, and makes the calls from a process in another time zone.
import { buildSync } from 'esbuild';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { compile } from '../../support/compile';
import { ROOT } from '../../support/doc-samples';
import { filesIn } from '../../support/generated';

export const REFUSED = 'refused';

const PRELUDE = `
const AT = new Date('2024-03-05T23:30:15.123Z');
const SECOND = new Date('2024-03-05T23:30:15Z');
const DAY = new Date('2024-03-05');
/** The same wall time in every zone. */
const LOCAL = new Date(2024, 2, 5, 23, 30, 15, 123);
const file = (name: string, text: string) => new File([text], name);
const wall = (date?: Date | null) => date && date.toLocaleString('sv');
const all = async <Item>(items: AsyncIterable<Item>) => {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
};`;

/** A case passes one object, as a client from a description takes it. One from Java takes those values in order. */
export function inOrder(code: string): string {
  const source = ts.createSourceFile('case.ts', code, ts.ScriptTarget.Latest, true);
  const textOf = (node: ts.Node): string => {
    const [only] = ts.isCallExpression(node) && /^api\.\w+$/.test(node.expression.getText()) ? node.arguments : [];
    if (only && ts.isObjectLiteralExpression(only)) {
      const values = only.properties.map((each) => textOf((each as ts.PropertyAssignment).initializer));
      return `${(node as ts.CallExpression).expression.getText()}(${values.join(', ')})`;
    }
    let [text, end] = ['', node.getStart()];
    ts.forEachChild(node, (child) => {
      text += code.slice(end, child.getStart()) + textOf(child);
      end = child.getEnd();
    });
    return text + code.slice(end, node.getEnd());
  };
  return textOf(source);
}

/** Gives a function that makes every call in a zone. A call that does not compile is refused. */
export function compiledCalls(out: string, clients: string[], calls: string[]) {
  const program = (codes: string[]) => `
import { createFeign, FeignError } from 'feign-ts';
import { ${clients} } from './index.js';
${PRELUDE}
const feign = createFeign({ defaults: { url: process.argv[2]!, retry: false, circuitBreaker: false } });
const made: any[] = [${clients.map((name) => `feign.client(${name})`)}];
const api = new Proxy({}, { get: (_all, name) => made.map((each) => each[name]?.bind(each)).find(Boolean) }) as ${clients.join(' & ')};
const calls: (() => Promise<unknown>)[] = [
${codes.map((code, index) => `/* ${index} */ async () => ${code},`).join('\n')}
];
void (async () => {
  const outcomes = [];
  for (const call of calls) {
    const refusal = (error: unknown) =>
      error instanceof FeignError && /ARGUMENT|DECODE/.test(error.code) ? '${REFUSED}' : String(error);
    const outcome: any = await call().catch((error) => ({ text: refusal(error), why: String(error) }));
    outcomes.push(typeof outcome?.text === 'string' ? outcome : { text: JSON.stringify(outcome) ?? 'undefined' });
  }
  console.log(JSON.stringify(outcomes));
  await feign.close();
})();`;
  const entry = join(out, 'calls.ts');
  const generated = Object.entries(filesIn(out)).map(([path, text]) => [join(out, path), text]);
  const { [entry]: errors, ...others } = compile({ ...Object.fromEntries(generated), [entry]: program(calls) });
  const refusals = new Map(errors!.map((error) => [Number(/at: \/\* (\d+)/.exec(error)?.[1]), error]));
  expect([refusals.get(NaN), ...Object.values(others).flat()]).toEqual([undefined]);
  const refused = (index: number) => `(${JSON.stringify({ text: REFUSED, why: refusals.get(index) })})`;
  writeFileSync(entry, program(calls.map((code, index) => (refusals.has(index) ? refused(index) : code))));
  const bundle = join(out, 'calls.cjs');
  const tsconfig = join(ROOT, 'tsconfig.base.json');
  buildSync({ entryPoints: [entry], outfile: bundle, bundle: true, platform: 'node', packages: 'external', tsconfig });
  return async (url: string, zone: string): Promise<{ text: string; why?: string }[]> => {
    const env = { ...process.env, TZ: zone, NODE_PATH: join(ROOT, 'node_modules') };
    return JSON.parse((await promisify(execFile)(process.execPath, [bundle, url], { env })).stdout);
  };
}
