import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as TreeSitter from 'web-tree-sitter';
import type { Node } from 'web-tree-sitter';
import { InputError } from '../model/report';
import { annotationFrom, childrenOf, expressionOf, typeNameOf } from './expressions';
import {
  annotationOf,
  type Declared,
  type JavaClass,
  type JavaMethod,
  type JavaVariable,
  type TypeName,
  type TypeVariable,
  type Unit,
} from './syntax';

export type Parse = (file: string, text: string) => Unit;

const KINDS: Record<string, JavaClass['kind']> = {
  class_declaration: 'class',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  record_declaration: 'record',
  annotation_type_declaration: 'annotation',
};

export async function createParser(): Promise<Parse> {
  // The build puts the parser and its grammar beside this file. In the workspace they are still in their packages.
  const pathOf = (shipped: string, original: string): string =>
    existsSync(join(__dirname, shipped)) ? join(__dirname, shipped) : require.resolve(original);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run on OpenAPI does not need it
  const { Parser, Language } = require(pathOf('tree-sitter.cjs', 'web-tree-sitter')) as typeof TreeSitter;
  await Parser.init({ wasmBinary: readFileSync(pathOf('tree-sitter.wasm', 'web-tree-sitter/web-tree-sitter.wasm')) });
  const grammar = pathOf('grammar.wasm', 'tree-sitter-java-orchard/tree-sitter-java_orchard.wasm');
  const parser = new Parser().setLanguage(await Language.load(readFileSync(grammar)));
  return (file, text) => {
    const tree = parser.parse(text)!;
    try {
      const fault = faultIn(tree.rootNode);
      if (fault) throw new InputError(`${file}:${fault.startPosition.row + 1}: this is not valid Java`);
      return unitOf(tree.rootNode, file);
    } finally {
      tree.delete();
    }
  };
}

/**
 * Finds the first syntax error. Errors in the bodies of methods are ignored, since a client does not need that code.
 */
function faultIn(node: Node): Node | undefined {
  if (node.isError || node.isMissing) return node;
  if (!node.hasError || node.type === 'block' || node.type === 'constructor_body') return undefined;
  return node.children.reduce<Node | undefined>((found, child) => found ?? faultIn(child), undefined);
}

function unitOf(root: Node, file: string): Unit {
  const nodes = root.namedChildren;
  const nameIn = (node: Node | undefined): string =>
    childrenOf(node)
      .find(({ type }) => type.endsWith('identifier'))
      ?.text.replace(/\s+/g, '') ?? '';
  const imports = nodes
    .filter(({ type }) => type === 'import_declaration')
    .map((node) => ({
      name: nameIn(node),
      isStatic: /^import\s+static\s/.test(node.text),
      isWildcard: /\*\s*;$/.test(node.text),
    }));
  const unit: Unit = {
    file,
    package: nameIn(nodes.find(({ type }) => type === 'package_declaration')),
    imports,
    classes: [],
  };
  for (const [node, javadoc] of documented(nodes))
    if (KINDS[node.type]) unit.classes.push(classOf(node, javadoc, unit, undefined));
  return unit;
}

/** Gives each node that is not a comment, with the Javadoc that stands before it. */
function* documented(nodes: readonly Node[]): Generator<[Node, string | undefined]> {
  let javadoc: string | undefined;
  for (const node of nodes) {
    if (node.type === 'block_comment' && node.text.startsWith('/**')) javadoc = node.text;
    if (node.type.endsWith('comment')) continue;
    yield [node, javadoc];
    javadoc = undefined;
  }
}

function declared(node: Node, name: Node, javadoc: string | undefined, owner: JavaClass): Declared {
  const parts = childrenOf(node.namedChildren.find(({ type }) => type === 'modifiers'));
  const line = name.startPosition.row + 1;
  return {
    name: name.text,
    origin: { file: owner.unit.file, line: () => line },
    owner,
    javadoc,
    annotations: parts.filter(({ type }) => type.endsWith('annotation')).map((each) => annotationFrom(each, owner)),
    modifiers: parts.filter(({ type }) => !type.endsWith('annotation')).map(({ text }) => text),
  };
}

function classOf(node: Node, javadoc: string | undefined, unit: Unit, outer: JavaClass | undefined): JavaClass {
  const name = node.childForFieldName('name')!;
  const typesIn = (...kinds: string[]): TypeName[] =>
    childrenOf(node.namedChildren.find(({ type }) => kinds.includes(type)))
      .flatMap((each) => (each.type === 'type_list' ? childrenOf(each) : each))
      .map((each) => typeNameOf(each));
  const own = { unit } as JavaClass;
  Object.assign(own, {
    ...declared(node, name, javadoc, own),
    kind: KINDS[node.type]!,
    fullName: [outer?.fullName ?? unit.package, name.text].filter(Boolean).join('.'),
    outer,
    variables: variablesOf(node),
    superclass: typesIn('superclass')[0],
    interfaces: typesIn('super_interfaces', 'extends_interfaces'),
    permits: typesIn('permits'),
    fields: parametersOf(node, own).map((component) => ({ ...component, value: undefined })),
    ...{ methods: [], constructors: [], constants: [], nested: [] },
  } satisfies Omit<JavaClass, 'unit'>);
  const assigned = new Map<string | undefined, JavaVariable>();
  addMembers(node.childForFieldName('body')!, own, assigned);
  for (const field of own.fields) field.parameter = assigned.get(field.name);
  return own;
}

/** `assigned` gets the parameter of a constructor for each field. One that has annotations is preferred. */
function addMembers(body: Node, owner: JavaClass, assigned: Map<string | undefined, JavaVariable>): void {
  for (const [node, javadoc] of documented(body.namedChildren)) {
    const { type } = node;
    if (KINDS[type]) owner.nested.push(classOf(node, javadoc, owner.unit, owner));
    else if (type === 'enum_body_declarations') addMembers(node, owner, assigned);
    else if (type === 'method_declaration') owner.methods.push(methodOf(node, javadoc, owner));
    else if (type === 'constructor_declaration') {
      const parameters = parametersOf(node, owner);
      const fields = assignedBy(node, parameters);
      owner.constructors.push(fields);
      parameters.forEach(
        (each, index) => assigned.get(fields[index])?.annotations.length || assigned.set(fields[index], each),
      );
    } else if (type === 'enum_constant') {
      const args = childrenOf(node.childForFieldName('arguments')).map((each) => expressionOf(each, owner));
      owner.constants.push({ ...declared(node, node.childForFieldName('name')!, javadoc, owner), args });
    } else if (type === 'field_declaration' || type === 'constant_declaration') {
      for (const declarator of node.childrenForFieldName('declarator')) {
        const field = declared(node, declarator.childForFieldName('name')!, javadoc, owner);
        const value = declarator.childForFieldName('value');
        owner.fields.push({
          ...field,
          modifiers: type === 'constant_declaration' ? ['static', 'final'] : field.modifiers,
          type: typeNameOf(node.childForFieldName('type')!, declarator.childForFieldName('dimensions')),
          value: value ? expressionOf(value, owner) : undefined,
        });
      }
    }
  }
}

function methodOf(node: Node, javadoc: string | undefined, owner: JavaClass): JavaMethod {
  const body = node.childForFieldName('body');
  const isShort = body && body.endIndex - body.startIndex < 200;
  const method = declared(node, node.childForFieldName('name')!, javadoc, owner);
  const code = body && annotationOf(method, 'Bean') ? body.text : '';
  return {
    ...method,
    created: Array.from(code.matchAll(/\bnew\s+(?:[a-z]\w*\.)*(\w+)/g), ([, name]) => name!),
    type: typeNameOf(node.childForFieldName('type')!),
    variables: variablesOf(node),
    parameters: parametersOf(node, owner),
    hasBody: body !== null,
    returned: isShort ? /^\{return([^;]*);\}$/.exec(body.text.replace(/\s+/g, ''))?.[1] : undefined,
  };
}

function variablesOf(node: Node): TypeVariable[] {
  return childrenOf(node.childForFieldName('type_parameters')).map((parameter) => {
    const parts = childrenOf(parameter);
    const [bound] = childrenOf(parts.find(({ type }) => type === 'type_bound'));
    return { name: parts.find(({ type }) => type === 'type_identifier')!.text, bound: bound && typeNameOf(bound) };
  });
}

function parametersOf(node: Node, owner: JavaClass): JavaVariable[] {
  return [...documented(node.childForFieldName('parameters')?.namedChildren ?? [])].flatMap(([parameter, javadoc]) => {
    const isSpread = parameter.type === 'spread_parameter';
    const name = (isSpread ? childrenOf(parameter).at(-1)! : parameter).childForFieldName('name');
    if (!name) return [];
    const type = typeNameOf(parameter.childForFieldName('type')!, parameter.childForFieldName('dimensions'));
    return { ...declared(parameter, name, javadoc, owner), type: isSpread ? { name: '[]', args: [type] } : type };
  });
}

function assignedBy(constructor: Node, parameters: readonly JavaVariable[]): (string | undefined)[] {
  const assignments = [
    ...constructor.childForFieldName('body')!.text.matchAll(/([\p{L}\d_$]+)\s*=\s*([\p{L}\d_$]+)\s*;/gu),
  ];
  return parameters.map(({ name }) => assignments.find(([, , value]) => value === name)?.[1]);
}
