// Which classes are clients, and which of their methods are calls.
import { OBJECT, typeOf, type Scope, type TypeArguments } from './scope';
import { annotationOf, lastOf, type JavaClass, type JavaMethod } from './syntax';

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
/** Spring answers with these as they are, in any controller. */
const REPLIES = /^(?:ResponseEntity|HttpEntity|SseEmitter|ResponseBodyEmitter|StreamingResponseBody|ProblemDetail)$/;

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
  if (declaration.kind === 'class') return readsControllers && isController(declaration) ? 'controller' : undefined;
  if (declaration.kind !== 'interface') return undefined;
  if (annotationOf(declaration, 'FeignClient', 'ReactiveFeignClient')) return 'feign';
  // A generic interface is only a base for clients.
  const line = declaration.variables.length > 0 ? [] : scope.lineOf(declaration);
  const all = line.flatMap((each) => [each, ...each.methods]);
  return annotationOf(all, ...EXCHANGES) ? 'exchange' : annotationOf(all, 'RequestLine') ? 'requestLine' : undefined;
}

/** The controller that implements a client's interface, or an interface that the client extends. */
export function controllerOf(client: JavaClass, scope: Scope): JavaClass | undefined {
  const line = scope.lineOf(client);
  return scope.tree
    .controllersOf(line.map(({ name }) => name))
    .flatMap((file) => scope.tree.unitOf(file).classes)
    .find((each) => isController(each) && scope.lineOf(each).some((parent) => line.includes(parent)));
}

function isController(declaration: JavaClass): boolean {
  return annotationOf(declaration, 'RestController', 'Controller') !== undefined;
}

/** Whether what a controller's method returns names a page, and is not the reply itself. */
export function rendersView({ style, classes, methods }: MappedMethod): boolean {
  const { name, args } = methods[0]!.type;
  const names = [name, ...args.slice(0, 1).map((each) => each.name)].map(lastOf);
  if (style !== 'controller' || names.some((each) => REPLIES.test(each))) return false;
  const hasBody =
    annotationOf(classes, 'RestController', 'ResponseBody') ?? annotationOf(methods, 'ResponseBody', 'ResponseStatus');
  return !hasBody || /^(?:ModelAndView|RedirectView)$/.test(names[0]!);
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
  // A mapping of the project's own counts too, so that it is reported.
  const isCall = ({ methods }: MappedMethod): boolean =>
    style !== 'controller' ||
    methods.some(({ annotations }) =>
      annotations.some(({ name }) => ROUTES.includes(name) || /(?:Get|Post|Put|Patch|Delete)Mapping$/.test(name)),
    );
  const missing = ancestry
    .filter(({ type }) => !type.declaration && !/^javax?\.|^(?:Auto)?Closeable$|^Serializable$/.test(type.fullName))
    .map(({ type }) => type.fullName);
  return { mappedMethods: [...bySignature.values()].filter(isCall), missing };
}
