// Reads Jackson's `@JsonTypeInfo`: which subclasses a value may have, and how its JSON names the subclass.
import type { Constants } from './constants';
import type { Scope } from './scope';
import { annotationOf, itemsOf, wordsOf, type JavaClass } from './syntax';

export interface Family {
  /** Where the JSON names the subclass, such as `PROPERTY`. With `DEDUCTION` the JSON does not name it. */
  readonly inclusion: string;
  readonly property: string;
  /** The concrete classes, each with the values that name it. */
  readonly kinds: ReadonlyMap<JavaClass, readonly string[]>;
}

const USUAL_PROPERTIES: Record<string, string> = { CLASS: '@class', MINIMAL_CLASS: '@c' };

/** Gives the subclasses of a class that has or inherits `@JsonTypeInfo`, and how JSON tells them apart. */
export function familyOf(declaration: JavaClass, scope: Scope, constants: Constants): Family | undefined {
  const line = scope.lineOf(declaration);
  const info = annotationOf(line, 'JsonTypeInfo');
  const [use = 'NONE'] = wordsOf(info, 'use');
  if (!info || use === 'NONE') return undefined;
  const given = new Map<JavaClass, string[]>([[declaration, []]]);
  for (const holder of new Set(line)) if (holder !== declaration) given.set(holder, []);
  for (const holder of given.keys()) {
    for (const [subtype, names] of listedBy(holder, scope, constants))
      given.set(subtype, [...(given.get(subtype) ?? []), ...names]);
  }
  const namesOf = (each: JavaClass): string[] => {
    const binaryName = (inner: JavaClass): string =>
      inner.outer ? `${binaryName(inner.outer)}$${inner.name}` : inner.fullName;
    if (use === 'CLASS') return [binaryName(each)];
    if (use === 'MINIMAL_CLASS')
      return [binaryName(each).replace(new RegExp(`^${info.owner.unit.package}(?=\\.)`), '')];
    const own = constants.textIfKnown(annotationOf(each, 'JsonTypeName'), 'value');
    const names = [...new Set([...given.get(each)!, ...(own ? [own] : [])])];
    return names.length > 0 ? names : [use === 'SIMPLE_NAME' ? each.name : binaryName(each).replace(/.*\./, '')];
  };
  const isConcrete = ({ kind, modifiers }: JavaClass): boolean =>
    kind !== 'interface' && !modifiers.includes('abstract');
  const members = [...given.keys()].filter((each) => isConcrete(each) && scope.lineOf(each).includes(declaration));
  return {
    inclusion: use === 'DEDUCTION' ? use : (wordsOf(info, 'include')[0] ?? 'PROPERTY'),
    property: constants.textIfKnown(info, 'property') ?? USUAL_PROPERTIES[use] ?? '@type',
    kinds: new Map(members.map((each) => [each, namesOf(each)])),
  };
}

function listedBy(holder: JavaClass, scope: Scope, constants: Constants): [JavaClass, string[]][] {
  const listed = itemsOf(annotationOf(holder, 'JsonSubTypes'), 'value').flatMap((item) => {
    const [named] = item.kind === 'annotation' ? itemsOf(item.annotation, 'value') : [];
    if (item.kind !== 'annotation' || named?.kind !== 'class') return [];
    const names = ['name', 'names']
      .flatMap((attribute) => itemsOf(item.annotation, attribute))
      .map((each) => constants.valueOf(each, holder));
    return [[scope.resolve(named.type, holder).declaration, names.map(String)] as const];
  });
  const neighbours =
    holder.modifiers.includes('sealed') && holder.permits.length === 0 ? withNested(holder.unit.classes) : [];
  const permitted = [
    ...holder.permits.map((name) => scope.resolve(name, holder).declaration),
    ...neighbours.filter((each) => each !== holder && scope.lineOf(each).includes(holder)),
  ];
  return [...listed, ...permitted.map((each) => [each, []] as const)].flatMap(([each, names]) =>
    each ? [[each, [...names]] as [JavaClass, string[]]] : [],
  );
}

export function withNested(classes: readonly JavaClass[]): JavaClass[] {
  return classes.flatMap((each) => [each, ...withNested(each.nested)]);
}
