import { isAlias, isMap, isScalar, isSeq, LineCounter, parseAllDocuments, visit } from 'yaml';
import type { Alias, Document, ErrorCode, Node, Pair, Scalar, YAMLError, YAMLMap } from 'yaml';
import { errorAt, type Entry, type Layer } from '../keys/entry';
import { MAX_DEPTH, MAX_KEY_LENGTH, MAX_NODES } from '../keys/limits';
import { indentContinuations } from './yaml-indents';

const NEEDS_QUOTES = 'has a value that YAML cannot read; put it in single quotes';

/** These errors make only one value unreadable, so the rest of the file can still be used. */
const VALUE_ERRORS = new Set<ErrorCode>(['BAD_DQ_ESCAPE', 'BAD_ALIAS', 'TAG_RESOLVE_FAILED']);

/** These replace the parser's own messages, which quote the file and so may show secrets. */
const SYNTAX_ERRORS: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  BAD_INDENT: 'the indentation is uneven, or a bracket is not closed',
  BLOCK_AS_IMPLICIT_KEY: "check the indentation, and quote a value that holds ': '",
  MULTILINE_IMPLICIT_KEY: 'check the indentation, and that a colon and a space follow each key',
  MISSING_CHAR: 'a closing quote or bracket, or the colon and space after a key, is missing',
  UNEXPECTED_TOKEN: 'check the indentation, and quote a value that starts with a bracket, such as {cipher}',
  RESOURCE_EXHAUSTION: `it nests deeper than the limit of ${MAX_DEPTH} levels`,
};

/** The parser complains of these, but reads them as Spring's does. */
const HARMLESS = /^(?:Comments must be separated|Map comment with trailing content)/;

/** The documents of a YAML file, flattened to dotted keys. Values stay text, as they are written. */
export function parseYaml(text: string, file: string): Layer[] {
  let { documents, lines } = parse(text);
  if (documents.some(({ errors }) => errors.length > 0)) ({ documents, lines } = parse(indentContinuations(text)));
  const flattener = new Flattener(file, (offset) => lines.linePos(offset).line);
  return documents.map((document) => flattener.flatten(document));
}

/** JSON is YAML, apart from the comments that Nacos allows. */
export function parseJsonDocument(text: string, file: string): Layer[] {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|:\/\/|(\/\/.*|\/\*[^]*?(?:\*\/|$))/g;
  const bare = text.replace(tokens, (token, comment?: string) => comment?.replace(/./g, ' ') ?? token);
  return parseYaml(bare, file);
}

function parse(text: string): { documents: Document.Parsed[]; lines: LineCounter } {
  const lines = new LineCounter();
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter: lines };
  return { documents: parseAllDocuments(text, options), lines };
}

class Flattener {
  private nodes = 0;
  private entries: Entry[] = [];
  private spoiltLines = new Set<number>();
  private readonly targets = new Map<Alias, Node | undefined>();

  constructor(
    private readonly file: string,
    private readonly lineAt: (offset: number) => number,
  ) {}

  flatten(document: Document.Parsed): Layer {
    this.entries = [];
    this.spoiltLines = new Set(document.errors.flatMap((error) => this.spoiltBy(error)));
    this.findAnchors(document);
    const { contents } = document;
    if (isMap(contents)) this.add('', contents, this.lineOf(contents), 0);
    else if (contents && !(isScalar(contents) && textOf(contents) === ''))
      throw this.error(this.lineOf(contents), "expected keys such as 'name: value'");
    return this.entries;
  }

  private spoiltBy({ code, pos, message }: YAMLError): number[] {
    // A build token such as @project.version@ is read as the text that it is.
    if (code === 'BAD_SCALAR_START' || HARMLESS.test(message)) return [];
    const line = this.lineAt(pos[0]);
    if (VALUE_ERRORS.has(code)) return [line];
    throw this.error(line, `this is not valid YAML: ${SYNTAX_ERRORS[code] ?? code.toLowerCase().replaceAll('_', ' ')}`);
  }

  /** Finds the targets of all aliases in one pass. `Alias.resolve` would search the whole document for each alias. */
  private findAnchors(document: Document): void {
    const anchors = new Map<string, Node>();
    visit(document, {
      Node: (_key, node, ancestors) => {
        // Each level of nesting adds two ancestors: the map and the pair.
        if (ancestors.length > 2 * MAX_DEPTH + 1) throw this.tooDeep(this.lineOf(node));
        if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  private add(key: string, written: unknown, line: number, depth: number): void {
    this.count(line, depth);
    if (key.length > MAX_KEY_LENGTH)
      throw this.error(line, `a key is longer than the limit of ${MAX_KEY_LENGTH} characters`);
    const node = this.resolved(written);
    const place = { key, file: this.file, line };
    if (isSeq(node) && node.items.length > 0) {
      node.items.forEach((item, index) => this.add(`${key}[${index}]`, item, this.lineOf(item) || line, depth + 1));
    } else if (isMap(node) && node.items.length > 0) {
      for (const pair of this.pairsOf(node, depth)) {
        const name = this.nameOf(pair);
        // A template's {{ token }} parses as a map with a map for a key.
        if (name === undefined) this.entries.push({ ...place, text: '', fault: NEEDS_QUOTES });
        else this.add(joinKey(key, name), pair.value, this.lineOf(pair.key) || line, depth + 1);
      }
    } else {
      const hasOwnTag = isScalar(node) && node.tag?.startsWith('!');
      const isSpoilt = node === undefined || hasOwnTag || this.spoiltLines.has(this.lineOf(node));
      this.entries.push({
        ...place,
        text: isScalar(node) ? textOf(node) : '',
        ...(isSpoilt && { fault: NEEDS_QUOTES }),
      });
    }
  }

  /** Gives a map's pairs and those that `<<` merges in. The map's own keys win, and then those of the earlier merge. */
  private pairsOf(map: YAMLMap, depth: number): Pair[] {
    const pairs = map.items.filter((pair) => this.nameOf(pair) !== '<<');
    const names = new Set(pairs.map((pair) => this.nameOf(pair)));
    for (const merge of map.items.filter((pair) => this.nameOf(pair) === '<<')) {
      const line = this.lineOf(merge.key);
      const value = this.resolved(merge.value);
      for (const item of isSeq(value) ? value.items : [value]) {
        const source = this.resolved(item);
        if (!isMap(source)) throw this.error(line, "'<<' needs the alias of a map whose anchor stands above it");
        this.count(line, depth, source.items.length + 1);
        for (const pair of this.pairsOf(source, depth + 1)) {
          if (!names.has(this.nameOf(pair))) pairs.push(pair);
          names.add(this.nameOf(pair));
        }
      }
    }
    return pairs;
  }

  private count(line: number, depth: number, nodes = 1): void {
    if (depth > MAX_DEPTH) throw this.tooDeep(line);
    if ((this.nodes += nodes) > MAX_NODES)
      throw this.error(line, `with its aliases expanded, the file passes the limit of ${MAX_NODES} keys`);
  }

  private nameOf(pair: Pair): string | undefined {
    const key = this.resolved(pair.key);
    // Spring's docs write a map key as [a.b], which without quotes is a list of one.
    if (isSeq(key) && key.items.length === 1 && isScalar(key.items[0])) return `[${String(key.items[0].value)}]`;
    return isScalar(key) ? String(key.value) : undefined;
  }

  /**
   * Follows an alias. It gives `undefined` if there is no anchor, as when YAML takes an unquoted `*.html` for an alias.
   */
  private resolved(node: unknown): unknown {
    return isAlias(node) ? this.targets.get(node) : node;
  }

  private lineOf(node: unknown): number {
    const range = (node as Node | null)?.range;
    return range ? this.lineAt(range[0]) : 0;
  }

  private tooDeep(line: number): Error {
    return this.error(line, `keys or aliases nest deeper than the limit of ${MAX_DEPTH} levels`);
  }

  private error(line: number, problem: string): Error {
    return errorAt({ file: this.file, line }, problem);
  }
}

function joinKey(parent: string, name: string): string {
  return parent === '' || name.startsWith('[') ? parent + name : `${parent}.${name}`;
}

function textOf({ value, type }: Scalar): string {
  const text = String(value ?? '');
  return type === 'PLAIN' && /^(?:~|null|Null|NULL)$/.test(text) ? '' : text;
}
