// Answers questions about how the schemas of a description refer to each other.
import type { Type } from '../model/types';
import type { Node } from './document';
import { BrokenRef, type Documents } from './documents';

/** A binary string is text in JSON. Only in a multipart body does it become a file. */
export const BINARY_TEXT = { kind: 'string', isBinary: true } as Type;

export class SchemaGraph {
  /** The schemas that the first file lists by name. */
  readonly components: readonly Node[];
  private readonly heirs = new Map<Node['document'], Map<unknown, Node[]>>();
  private readonly variants = new Map<unknown, readonly Node[]>();
  private readonly variantValues = new Map<unknown, Set<unknown>>();
  private readonly byName = new Map<Node['document'], Map<string, Node>>();
  private readonly hasTwoForms = new Map<unknown, boolean>();

  constructor(private readonly documents: Documents) {
    this.components = componentsOf(documents.first.root);
  }

  /** Follows `$ref`s. It gives `undefined` for a broken one, which is reported later, when the schema is read. */
  follow(node: Node): Node | undefined {
    return unlessBroken(() => this.documents.follow(node));
  }

  /** The name of the property that says which kind a value is. */
  discriminatorOf(schema: Node): string | undefined {
    return schema.text('discriminator') ?? schema.at('discriminator').text('propertyName');
  }

  /** The schema for each value that the discriminator lists. */
  mappingOf(schema: Node): [value: string, schema: Node][] {
    return schema
      .at('discriminator')
      .parts('mapping')
      .flatMap((entry) => {
        const target = this.namedBy(entry);
        return target ? [[entry.key, target] as [string, Node]] : [];
      });
  }

  /** The schema for a value whose tag is absent, or is not listed. */
  defaultVariantOf(schema: Node): Node | undefined {
    const entry = schema.at('discriminator').at('defaultMapping');
    return entry.exists ? this.namedBy(entry) : undefined;
  }

  /** Gives the schemas that a value may have, according to a discriminator, `oneOf` or `anyOf`. */
  variantsOf(schema: Node): readonly Node[] {
    const known = this.variants.get(schema.value);
    if (known) return known;
    const listed = [...schema.parts('oneOf'), ...schema.parts('anyOf')];
    const all = listed.length > 0 || this.discriminatorOf(schema) === undefined ? listed : this.subtypesOf(schema);
    if (all.length > 0) this.variants.set(schema.value, all);
    return all;
  }

  hasVariant(base: Node, schema: Node): boolean {
    const variants = this.variantsOf(base);
    if (variants.length === 0) return false;
    if (!this.variantValues.has(base.value))
      this.variantValues.set(base.value, new Set(variants.map((variant) => this.follow(variant)?.value)));
    return this.variantValues.get(base.value)!.has(schema.value);
  }

  /** Gives a schema and all that describe the same value through `$ref`, `allOf`, `oneOf` and `anyOf`. */
  formsOf(schema: Node): Node[] {
    const all = new Map([[schema.value, schema]]);
    for (const node of all.values()) {
      const inner = ['allOf', 'oneOf', 'anyOf'].flatMap((key) => node.parts(key));
      for (const next of [this.follow(node) ?? node, ...inner]) if (!all.has(next.value)) all.set(next.value, next);
    }
    return [...all.values()];
  }

  /** Whether what is sent differs from what is received, in this schema or in one that it leads to. */
  differsByDirection(schema: Node): boolean {
    const { hasTwoForms } = this;
    if (hasTwoForms.has(schema.value)) return hasTwoForms.get(schema.value)!;
    // All that the schema leads to is settled now, so that no schema is ever visited twice.
    const users = new Map<unknown, unknown[]>([[schema.value, []]]);
    const differing = new Set<unknown>();
    const queue = [schema];
    for (const node of queue) {
      if (node.get('readOnly') === true || node.get('writeOnly') === true) differing.add(node.value);
      for (const next of this.neighboursOf(node)) {
        if (hasTwoForms.get(next.value)) differing.add(node.value);
        if (typeof next.value !== 'object' || hasTwoForms.has(next.value)) continue;
        if (!users.has(next.value)) queue.push(next);
        (users.get(next.value) ?? users.set(next.value, []).get(next.value)!).push(node.value);
      }
    }
    for (const value of differing) for (const user of users.get(value)!) differing.add(user);
    for (const value of users.keys()) hasTwoForms.set(value, differing.has(value));
    return differing.has(schema.value);
  }

  /** Gives the schema that an entry of a discriminator names, by its name or by a reference. */
  private namedBy(entry: Node): Node | undefined {
    const { document } = entry;
    if (!this.byName.has(document)) {
      const all = [...componentsOf(document.root), ...this.components].reverse();
      this.byName.set(document, new Map(all.map((each) => [each.key, each])));
    }
    const ref = String(entry.value);
    const target = this.byName.get(document)!.get(ref) ?? unlessBroken(() => this.documents.target(entry, ref));
    return target && (this.follow(target) ?? target);
  }

  private subtypesOf(schema: Node): Node[] {
    const all = new Map(this.mappingOf(schema).map(([, each]) => [each.value, each]));
    const parents = new Set([schema]);
    for (const parent of parents) {
      for (const heir of this.heirsOf(parent))
        if (!all.has(heir.value) || !parents.has(heir)) parents.add(all.set(heir.value, heir).get(heir.value)!);
    }
    return [...all.values()];
  }

  private neighboursOf(node: Node): Node[] {
    const ref = node.text('$ref');
    const target = ref === undefined ? undefined : unlessBroken(() => this.documents.target(node, ref));
    return [
      ...(target ? [target] : []),
      ...node.parts('properties'),
      ...node.parts('allOf'),
      ...this.variantsOf(node),
      node.at('items'),
      node.at('additionalProperties'),
    ];
  }

  /** Gives the named schemas that extend `parent` through `allOf`. */
  private heirsOf(parent: Node): Node[] {
    const { document } = parent;
    if (!this.heirs.has(document)) {
      const byParent = new Map<unknown, Node[]>();
      const all = [...this.components, ...componentsOf(document.root)].flatMap((each) => this.follow(each) ?? []);
      for (const heir of new Map(all.map((each) => [each.value, each])).values()) {
        for (const base of heir.parts('allOf').map((each) => this.follow(each)?.value))
          (byParent.get(base) ?? byParent.set(base, []).get(base)!).push(heir);
      }
      this.heirs.set(document, byParent);
    }
    return this.heirs.get(document)!.get(parent.value) ?? [];
  }
}

export function isBinary(schema: Node): boolean {
  const isRaw =
    schema.get('contentMediaType') !== undefined &&
    schema.get('contentEncoding') !== 'base64' &&
    !/json|^text/.test(schema.text('contentMediaType') ?? '');
  return (
    schema.get('format') === 'binary' ||
    schema.get('type') === 'file' ||
    schema.get('contentEncoding') === 'binary' ||
    isRaw
  );
}

function componentsOf(root: Node): Node[] {
  return [...root.at('components').parts('schemas'), ...root.parts('definitions')];
}

function unlessBroken(find: () => Node): Node | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof BrokenRef) return undefined;
    throw error;
  }
}
