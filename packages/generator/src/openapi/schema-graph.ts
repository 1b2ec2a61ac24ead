// Answers questions about how the schemas of a description refer to each other.
import type { Node } from './document';
import { BrokenRef, type Documents } from './documents';

export class SchemaGraph {
  /** The schemas that the first file lists by name. */
  readonly components: readonly Node[];
  private readonly heirs = new Map<Node['document'], Map<unknown, Node[]>>();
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
        const ref = String(entry.value);
        const byName = [...componentsOf(schema.document.root), ...this.components].find(({ key }) => key === ref);
        const target = byName ?? unlessBroken(() => this.documents.target(entry, ref));
        return target ? [[entry.key, this.follow(target) ?? target] as [string, Node]] : [];
      });
  }

  /** Gives the schemas that a value may have, according to a discriminator, `oneOf` or `anyOf`. */
  variantsOf(schema: Node): Node[] {
    const listed = [...schema.parts('oneOf'), ...schema.parts('anyOf')];
    if (listed.length > 0 || this.discriminatorOf(schema) === undefined) return listed;
    const all = new Map(this.mappingOf(schema).map(([, each]) => [each.value, each]));
    const parents = new Set([schema]);
    for (const parent of parents) {
      for (const heir of this.heirsOf(parent))
        if (!all.has(heir.value) || !parents.has(heir)) parents.add(all.set(heir.value, heir).get(heir.value)!);
    }
    return [...all.values()];
  }

  /** Whether what is sent differs from what is received, in this schema or in one that it leads to. */
  differsByDirection(schema: Node): boolean {
    const cameFrom = new Map<unknown, unknown>([[schema.value, undefined]]);
    const queue = [schema];
    for (const node of queue) {
      const known = this.hasTwoForms.get(node.value);
      if (known === false) continue;
      if (known || node.get('readOnly') === true || node.get('writeOnly') === true || isBinary(node)) {
        for (let value = node.value; value !== undefined; value = cameFrom.get(value))
          this.hasTwoForms.set(value, true);
        return true;
      }
      for (const next of this.neighboursOf(node)) {
        if (typeof next.value !== 'object' || cameFrom.has(next.value)) continue;
        cameFrom.set(next.value, node.value);
        queue.push(next);
      }
    }
    for (const value of cameFrom.keys()) this.hasTwoForms.set(value, false);
    return false;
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
          byParent.set(base, [...(byParent.get(base) ?? []), heir]);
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
