// Reads types, annotations and constant expressions from the nodes of tree-sitter's syntax tree.
import type { Node } from 'web-tree-sitter';
import { lastOf, type Annotation, type Expression, type JavaClass, type TypeName } from './syntax';

const ESCAPES: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' };

export function childrenOf(node: Node | null | undefined): Node[] {
  return (node?.namedChildren ?? []).filter(({ type }) => !type.endsWith('comment'));
}

export function typeNameOf(node: Node, dimensions?: Node | null): TypeName {
  const depth = dimensions?.text.match(/\[/g)?.length ?? 0;
  return Array.from({ length: depth }).reduce<TypeName>((item) => ({ name: '[]', args: [item] }), bareTypeOf(node));
}

function bareTypeOf(node: Node): TypeName {
  switch (node.type) {
    case 'array_type':
      return typeNameOf(node.childForFieldName('element')!, node.childForFieldName('dimensions'));
    case 'generic_type': {
      const [base, args] = childrenOf(node);
      return { name: bareTypeOf(base!).name, args: childrenOf(args).map(bareTypeOf) };
    }
    case 'annotated_type':
      return bareTypeOf(childrenOf(node).at(-1)!);
    case 'wildcard': {
      const parts = childrenOf(node).filter(({ type }) => !type.endsWith('annotation'));
      return parts.length === 1 ? bareTypeOf(parts[0]!) : { name: 'Object', args: [] };
    }
    case 'scoped_type_identifier': {
      const parts = childrenOf(node);
      return { name: `${bareTypeOf(parts[0]!).name}.${parts.at(-1)!.text}`, args: [] };
    }
    default:
      return { name: node.text, args: [] };
  }
}

export function annotationFrom(node: Node, owner: JavaClass): Annotation {
  const values = childrenOf(node.childForFieldName('arguments')).map((each): [string, Expression] =>
    each.type === 'element_value_pair'
      ? [each.childForFieldName('key')!.text, expressionOf(each.childForFieldName('value')!, owner)]
      : ['value', expressionOf(each, owner)],
  );
  return { name: lastOf(node.childForFieldName('name')!.text), owner, values: new Map(values) };
}

export function expressionOf(node: Node, owner: JavaClass): Expression {
  const { type } = node;
  const of = (part: Node): Expression => expressionOf(part, owner);
  if (type === 'string_literal' || type === 'character_literal') return { kind: 'value', value: textOf(node.text) };
  if (type === 'true' || type === 'false') return { kind: 'value', value: type === 'true' };
  if (type === 'identifier' || type === 'field_access') return { kind: 'name', text: node.text.replace(/\s+/g, '') };
  if (type === 'parenthesized_expression' || type === 'cast_expression') return of(childrenOf(node).at(-1)!);
  if (type === 'element_value_array_initializer') return { kind: 'list', parts: childrenOf(node).map(of) };
  if (type === 'class_literal') return { kind: 'class', type: bareTypeOf(childrenOf(node)[0]!) };
  if (type.endsWith('annotation')) return { kind: 'annotation', annotation: annotationFrom(node, owner) };
  if (type === 'binary_expression' && node.childForFieldName('operator')?.text === '+')
    return { kind: 'sum', parts: childrenOf(node).map(of) };
  const text = node.endIndex - node.startIndex > 80 ? 'a long expression' : node.text;
  const value = type.endsWith('_literal') || type === 'unary_expression' ? numberOf(text) : NaN;
  return Number.isNaN(value) ? { kind: 'other', text } : { kind: 'value', value };
}

function numberOf(text: string): number {
  const [, sign = '', digits = ''] = /^([+-]?)\s*(\.?\d.*)/.exec(text.replaceAll('_', '')) ?? [];
  const bare = digits.replace(/^0x/i.test(digits) ? /l$/i : /[lfd]$/i, '').replace(/^0(?=\d+$)/, '0o');
  const value = digits === '' ? NaN : Number(`${sign}1`) * Number(bare);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : NaN;
}

function textOf(literal: string): string {
  const body = literal.startsWith('"""') ? unindented(literal.slice(3, -3).replace(/^.*\n/, '')) : literal.slice(1, -1);
  return body.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g,
    (_all, hex?: string, octal?: string, char?: string) =>
      char === undefined ? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8)) : (ESCAPES[char] ?? char),
  );
}

function unindented(block: string): string {
  const lines = block.split('\n');
  const counted = lines.filter((line, index) => line.trim() || index === lines.length - 1);
  const indent = counted.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}
