import { isRecord, messageOf } from '@feign-ts/base';
import type * as Yaml from 'yaml';
import { InputError } from '../model/report';
import { tooLarge } from '../model/text-files';
import type { SourcePosition } from '../model/types';

export const MAX_JSON_BYTES = 64 * 2 ** 20;
/** YAML takes some fifty times as long to read. */
const MAX_YAML_BYTES = 16 * 2 ** 20;

/** One file of a description. */
export class Document {
  readonly root: Node;
  private findLine: (path: readonly string[]) => number | undefined = (path) => this.lineInJson(path);
  private jsonLines: JsonPlace | undefined;

  /** `address` is an absolute path or a URL, and `label` names it to the user. */
  constructor(
    readonly address: string,
    readonly label: string,
    private readonly text: string,
  ) {
    this.root = new Node(this.parse(), this, undefined, '');
  }

  lineOf(path: readonly string[]): number | undefined {
    return this.findLine(path);
  }

  private parse(): unknown {
    const { text, label } = this;
    if (/^\s*</.test(text))
      throw new InputError(
        `${label}: this is HTML or XML, and not an OpenAPI description. Springdoc serves one at /v3/api-docs`,
      );
    if (!/^\s*[{[]/.test(text)) return this.parseYaml();
    try {
      return JSON.parse(text);
    } catch (error) {
      if (/\.ya?ml$/i.test(label)) return this.parseYaml();
      const position = /position (\d+)/.exec(messageOf(error))?.[1];
      const line = position === undefined ? '' : `:${text.slice(0, Number(position)).split('\n').length}`;
      throw new InputError(
        `${label}${line}: this is not valid JSON: ${messageOf(error).replace(/ in JSON at.*/s, '')}`,
      );
    }
  }

  private parseYaml(): unknown {
    const { text, label } = this;
    if (text.length > MAX_YAML_BYTES) throw tooLarge(label, MAX_YAML_BYTES);
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it takes as long as a small run on JSON
    const yaml = require('yaml') as typeof Yaml;
    const lineCounter = new yaml.LineCounter();
    const parsed = yaml.parseDocument(text, {
      lineCounter,
      uniqueKeys: false,
      prettyErrors: false,
      merge: true,
      logLevel: 'silent',
    });
    const [error] = parsed.errors;
    if (error)
      throw new InputError(
        `${label}:${lineCounter.linePos(error.pos[0]).line}: this is not valid YAML: ${error.message}`,
      );
    // A large map is searched once for each note, so its keys are indexed.
    const indexes = new Map<Yaml.YAMLMap, Map<string, Yaml.Pair>>();
    const pairsOf = (map: Yaml.YAMLMap): Map<string, Yaml.Pair> =>
      indexes.get(map) ?? indexes.set(map, new Map(map.items.map((each) => [String(each.key), each]))).get(map)!;
    this.findLine = (path) => {
      let [node, offset]: [unknown, number] = [parsed.contents, 0];
      for (const key of path) {
        const pair = yaml.isMap(node) ? pairsOf(node).get(key) : undefined;
        node = yaml.isSeq(node) ? node.items[Number(key)] : pair?.value;
        offset = ((pair?.key ?? node) as Yaml.Node | undefined)?.range?.[0] ?? offset;
      }
      return lineCounter.linePos(offset).line;
    };
    keepSpellings(parsed.contents, yaml);
    try {
      return parsed.toJS({ maxAliasCount: 10_000 });
    } catch (cause) {
      throw new InputError(`${label}: its YAML aliases cannot be expanded: ${messageOf(cause)}`);
    }
  }

  private lineInJson(path: readonly string[]): number {
    return path.reduce(
      (place, key) => place.parts?.get(key) ?? { line: place.line },
      (this.jsonLines ??= placesIn(this.text)),
    ).line;
  }
}

/** In an enum of strings, 1.0 and 007 are meant as they are spelt. `yaml.visit` would copy the path at every node. */
function keepSpellings(root: unknown, yaml: typeof Yaml): void {
  const nodes = [root];
  for (const node of nodes) {
    if (yaml.isSeq(node)) for (const item of node.items) nodes.push(item);
    if (!yaml.isMap(node)) continue;
    for (const { key, value } of node.items) {
      if (yaml.isCollection(value)) nodes.push(value);
      if (!yaml.isSeq(value) || String(key) !== 'enum' || node.get('type') !== 'string') continue;
      for (const item of value.items) if (yaml.isScalar(item) && item.value !== null) item.value = item.source;
    }
  }
}

interface JsonPlace {
  readonly line: number;
  readonly parts?: Map<string, JsonPlace>;
}

/** The line of every object and array in valid JSON. */
function placesIn(text: string): JsonPlace {
  const top = { line: 1, parts: new Map<string, JsonPlace>() };
  const open: { parts: Map<string, JsonPlace>; key: string | number }[] = [{ parts: top.parts, key: 0 }];
  let [line, lastText] = [1, '""'];
  for (const [token] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:\n]/g)) {
    const current = open.at(-1)!;
    if (token === '\n') line++;
    else if (token === ':') current.key = JSON.parse(lastText) as string;
    else if (token === ',') current.key = typeof current.key === 'number' ? current.key + 1 : '';
    else if (token === '}' || token === ']') open.pop();
    else if (token.length > 1) lastText = token;
    else {
      const parts = new Map<string, JsonPlace>();
      current.parts.set(String(current.key), { line, parts });
      open.push({ parts, key: token === '[' ? 0 : '' });
    }
  }
  return top.parts.get('0') ?? top;
}

/** A value of a description, which knows where it stands. A part that is absent or of the wrong kind reads as empty. */
export class Node implements SourcePosition {
  constructor(
    readonly value: unknown,
    readonly document: Document,
    readonly parent: Node | undefined,
    readonly key: string,
  ) {}

  get file(): string {
    return this.document.label;
  }

  get path(): string[] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  line(): number | undefined {
    return this.document.lineOf(this.path);
  }

  get(key: string): unknown {
    const { value } = this;
    return typeof value === 'object' && value !== null && Object.hasOwn(value, key)
      ? (value as Record<string, unknown>)[key]
      : undefined;
  }

  at(key: string): Node {
    return new Node(this.get(key), this.document, this, key);
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  /** The values of an object, or the items of a list. */
  parts(key?: string): Node[] {
    if (key !== undefined) return this.get(key) === undefined ? [] : this.at(key).parts();
    return isRecord(this.value) || Array.isArray(this.value)
      ? Object.keys(this.value).map((each) => this.at(each))
      : [];
  }
}
