// Which classes are clients, and which of their methods are calls.
import { OBJECT, typeOf, type Scope, type TypeArguments } from './scope';
import { annotationOf, type JavaClass, type JavaMethod } from './syntax';

/** The kind of Java declaration. Each kind has its own rules, above all for a parameter without an annotation. */
export type Style = 'feign' | 'exchange' | 'requestLine' | 'controller';

const MAPPINGS = ['RequestMapping', 'GetMapping', 'PostMapping', 'PutMapping', 'PatchMapping', 'DeleteMapping'];
export const EXCHANGES = [
  'HttpExchange',
  'GetExchange',
  'PostExchange',
  'PutExchange',
  'PatchExchange',
  'DeleteExchange',
];
export const ROUTES = [...MAPPINGS, ...EXCHANGES, 'RequestLine'];

/** A method together with the methods that it overrides, since those may hold its annotations. */
export interface MappedMethod {
  readonly style: Style;
  /** The client and its ancestors, the nearest first. */
  readonly classes: readonly JavaClass[];
  /** The method and the methods that it overrides, the nearest first. */
  readonly methods: JavaMethod[];
  /** What the type variables stand for in the first of `methods`. */
  readonly bindings: TypeArguments;
}

export function styleOf(declaration: JavaClass, scope: Scope, readsControllers: boolean): Style | undefined {
  if (declaration.kind === 'class') {
    const answersWithBodies =
      annotationOf(declaration, 'Controller') && annotationOf([declaration, ...declaration.methods], 'ResponseBody');
    return readsControllers && (annotationOf(declaration, 'RestController') || answersWithBodies)
      ? 'controller'
      : undefined;
  }
  if (declaration.kind !== 'interface') return undefined;
  if (annotationOf(declaration, 'FeignClient', 'ReactiveFeignClient')) return 'feign';
  // A generic interface is only a base for clients.
  const line = declaration.variables.length > 0 ? [] : scope.lineOf(declaration);
  const all = line.flatMap((each) => [each, ...each.methods]);
  return annotationOf(all, ...EXCHANGES) ? 'exchange' : annotationOf(all, 'RequestLine') ? 'requestLine' : undefined;
}

/** Lists a client's methods, its own before the inherited ones. `missing` are ancestors that are not in the source. */
export function mappedMethodsOf(
  client: JavaClass,
  style: Style,
  scope: Scope,
): { mappedMethods: MappedMethod[]; missing: string[] } {
  const ancestry = scope.ancestry({ ...typeOf(client), args: client.variables.map(() => OBJECT) });
  const classes = ancestry.flatMap(({ type }) => type.declaration ?? []);
  const bySignature = new Map<string, MappedMethod>();
  for (const {
    type: { declaration },
    bindings: outer,
  } of ancestry) {
    for (const method of declaration?.methods ?? []) {
      if (method.modifiers.includes('static') || method.modifiers.includes('private')) continue;
      const bindings = scope.withBounds(method.variables, method.owner, outer);
      const erased = method.parameters
        .map(({ type }) => scope.resolve(type, method.owner, bindings))
        .map(({ name, args }) => (name === '[]' ? `${args[0]!.name}[]` : name));
      const signature = `${method.name}(${erased.join()})`;
      const known = bySignature.get(signature);
      if (known) known.methods.push(method);
      else bySignature.set(signature, { style, classes, methods: [method], bindings });
    }
  }
  const isCall = ({ methods }: MappedMethod): boolean => {
    const hasBodies = annotationOf(classes, 'RestController', 'ResponseBody') ?? annotationOf(methods, 'ResponseBody');
    return (
      style !== 'controller' ||
      (annotationOf(methods, ...ROUTES) !== undefined &&
        (hasBodies !== undefined || methods[0]!.type.name === 'ResponseEntity'))
    );
  };
  const missing = ancestry
    .filter(({ type }) => !type.declaration && !/^javax?\.|^(?:Auto)?Closeable$|^Serializable$/.test(type.fullName))
    .map(({ type }) => type.fullName);
  return { mappedMethods: [...bySignature.values()].filter(isCall), missing };
}
