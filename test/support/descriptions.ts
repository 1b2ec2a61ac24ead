// Reads an OpenAPI description without the generator's reader, so that tests can judge that reader.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parse } from 'yaml';

const VERBS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

/** The names of the public descriptions, for `describeData`. One is a folder. */
export const PUBLIC_DESCRIPTIONS = /^gravitino$|\.(json|yaml)$/;

export function descriptionFile(folder: string, name: string) {
  const path = join(folder, name);
  return statSync(path).isDirectory() ? join(path, 'openapi.yaml') : path;
}

/** One form of a body. It has the same fields for Swagger 2 as for OpenAPI 3. */
export interface Body {
  type: string;
  schema: any;
  examples: unknown[];
  /** The media type object. Swagger 2 has none. */
  written: any;
}

export interface DescribedOperation {
  verb: string;
  path: string;
  label: string;
  written: any;
  parameters: any[];
  requests: Body[];
  responses: { status: string; written: any; bodies: Body[] }[];
}

/** Every `$ref` in it is absolute, so any part can be followed without knowing its file. */
export class Description {
  readonly root: any;
  private readonly files = new Map<string, any>();

  /** `read` parses each file, if it is not to be parsed by its name. */
  constructor(
    readonly file: string,
    private readonly read?: (text: string) => unknown,
  ) {
    this.root = this.load(file);
  }

  target(ref: string): any {
    const [file, pointer = ''] = ref.split(/#(.*)/);
    const steps = decodeURIComponent(pointer).split('/').slice(1);
    return steps.reduce((node, step) => node?.[step.replaceAll('~1', '/').replaceAll('~0', '~')], this.load(file!));
  }

  follow(node: any): any {
    return typeof node?.$ref === 'string' ? this.follow(this.target(node.$ref)) : node;
  }

  /** Each file that the description leads to, as JSON with relative references. */
  texts(): [file: string, text: string][] {
    const texts: [string, string][] = [];
    for (const [file, root] of this.files) {
      const relatively = (_key: string, value: unknown) => {
        if (typeof value !== 'string' || !value.startsWith(dirname(this.file))) return value;
        const [target, pointer] = value.split(/(#.*)/);
        this.load(target!);
        return (target === file ? '' : `./${relative(dirname(file), target!)}`) + (pointer ?? '');
      };
      texts.push([file, JSON.stringify(root, relatively)]);
    }
    return texts;
  }

  /** The named schemas of every file that has been read. */
  namedSchemas(): [name: string, schema: any][] {
    return [...this.files.values()].flatMap((each) =>
      Object.entries(each.components?.schemas ?? each.definitions ?? {}),
    );
  }

  operations(): DescribedOperation[] {
    return Object.entries<any>(this.root.paths).flatMap(([path, written]) => {
      const item = this.follow(written);
      return VERBS.filter((verb) => item[verb]).map((verb) => this.operation(path, verb, item));
    });
  }

  private operation(path: string, verb: string, item: any): DescribedOperation {
    const written = this.follow(item[verb]);
    const all = [...(item.parameters ?? []), ...(written.parameters ?? [])].map((each) => this.follow(each));
    const parameters = [...new Map(all.map((each) => [`${each.in} ${each.name}`, each])).values()];
    const request = parameters.find((each) => each.in === 'body') ?? this.follow(written.requestBody) ?? {};
    const responses = Object.entries(written.responses ?? {}).map(([status, each]) => {
      const response = this.follow(each) ?? {};
      return { status, written: response, bodies: this.bodies(response, written.produces ?? this.root.produces) };
    });
    const requests = this.bodies(request, written.consumes ?? this.root.consumes);
    return { verb: verb.toUpperCase(), path, label: `${verb} ${path}`, written, parameters, requests, responses };
  }

  private bodies(holder: any, swaggerTypes: string[] = []): Body[] {
    const body = (type: string, schema: any, given: unknown[], written: any): Body => {
      const examples = [...given, this.follow(schema)?.example, ...[this.follow(schema)?.examples ?? []].flat()];
      return { type, schema, examples: examples.filter((each) => each !== undefined), written };
    };
    if (this.root.swagger) {
      const types = swaggerTypes.length > 0 ? swaggerTypes : ['*/*'];
      return holder.schema ? types.map((type) => body(type, holder.schema, [holder.examples?.[type]], {})) : [];
    }
    return Object.entries<any>(holder.content ?? {}).map(([type, media]) => {
      const listed = Object.values(media.examples ?? {}).map((each) => this.follow(each)?.value);
      return body(type, media.schema, [media.example, ...listed], media);
    });
  }

  private load(file: string) {
    if (!this.files.has(file)) {
      const text = readFileSync(file, 'utf8');
      const read = this.read ?? (file.endsWith('.json') ? JSON.parse : undefined);
      const root = read ? read(text) : parse(text, { uniqueKeys: false, maxAliasCount: -1 });
      this.files.set(file, root);
      makeAbsolute(root, file);
    }
    return this.files.get(file);
  }
}

function makeAbsolute(node: any, file: string) {
  if (typeof node !== 'object' || node === null) return;
  const absolute = (ref: string) => (ref.startsWith('#') ? file + ref : resolve(dirname(file), ref));
  if (typeof node.$ref === 'string') node.$ref = absolute(node.$ref);
  const mapping = node.discriminator?.mapping ?? {};
  for (const [tag, ref] of Object.entries<string>(mapping))
    mapping[tag] = absolute(ref.includes('/') ? ref : `#/components/schemas/${ref}`);
  for (const part of Object.values(node)) makeAbsolute(part, file);
}
