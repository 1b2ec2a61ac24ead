import { ContractError, type Decoded, type IsGeneric, type Returns, type Settings } from '@feign-ts/api';
import { requireMethod } from './decorator-target';
import { recordOf } from './metadata';
import { declaredMethod } from './remote';

/** What a method's decorator takes. */
export interface MappingOptions<R = Returns> extends Settings {
  /** What the reply is turned into. Default: by the reply's Content-Type, parsed JSON, a string or a Buffer. */
  returns?: R;
  /** The request's Content-Type. Default: it follows from the body, such as `application/json` for an object. */
  consumes?: string;
  /** The request's Accept header. Default: the one in the setting `headers`, or else one that suits `returns`. */
  produces?: string;
  /**
   * `true` says that the request is safe to repeat, whatever its HTTP method.
   * Default: only GET, HEAD and OPTIONS are safe.
   */
  idempotent?: boolean;
  /**
   * For generated code: what the source says of the method's JSON, as a table of types and a text that uses them.
   * Default: only `returns` and each parameter's `type` are known.
   */
  outline?: readonly [types: Readonly<Record<string, string>>, method: string];
}

/**
 * The compiler's check of `returns`. It is `unknown` if what `R` gives fits the method's `Result`. Otherwise it is a
 * type that causes a compile error, and says why.
 */
export type ReturnsCheck<R, Result> = [R] extends [undefined]
  ? unknown
  : true extends IsGeneric<R>
    ? unknown
    : [Decoded<R, Result>] extends [Result]
      ? unknown
      : { "'returns' does not fit the method's type; it gives": Decoded<R> };

/** A method decorator that compiles only on a method whose promise fits `returns`. */
export type MappingDecorator<R> = <Method extends (...args: never[]) => Promise<unknown>>(
  target: object,
  name: string,
  descriptor: TypedPropertyDescriptor<Method> & ReturnsCheck<R, Awaited<ReturnType<Method>>>,
) => void;

/**
 * The type of `Get`, `Post` and the like. It maps a method to a URL template such as `/{id}` or `/search?q={text}`.
 * Without a template, the method calls the client's own `path`.
 */
export type MappingDecoratorFactory = <const R extends Returns | undefined = undefined>(
  path?: string,
  options?: MappingOptions<R>,
) => MappingDecorator<R>;

export function map(
  decorator: string,
  method: string,
  path: unknown,
  options: MappingOptions<unknown>,
): MethodDecorator {
  return (target, key, descriptor: PropertyDescriptor | undefined) => {
    const name = requireMethod(decorator, target, key);
    const refuse = (problem: string): never => {
      throw new ContractError(problem, { client: target.constructor.name, methodName: name });
    };
    const body: unknown = descriptor?.value;
    if (typeof body !== 'function') return refuse(`@${decorator} needs a method with the body 'return remote(...)'`);
    if (typeof path !== 'string') return refuse(`@${decorator} takes the path first: write @${decorator}('', { ... })`);
    if ('returns' in options && options.returns === undefined) {
      refuse("'returns' is undefined. Declare its class before the client, and look for a circular import");
    }
    const record = recordOf(target, name);
    if (record.mapping) refuse('the method has two mappings; keep one');

    const { returns, consumes, produces, idempotent, outline, ...settings } = options as MappingOptions;
    record.mapping = { name, method, path, returns, consumes, produces, idempotent, outline, settings };
    record.arity = body.length;
    descriptor!.value = declaredMethod(name, body as () => unknown);
  };
}

function mappingOf(decorator: string): MappingDecoratorFactory {
  return (path = '', options = {}) => map(decorator, decorator.toUpperCase(), path, options);
}

/** Maps a method to a GET request. */
export const Get: MappingDecoratorFactory = mappingOf('Get');
/** Maps a method to a POST request. */
export const Post: MappingDecoratorFactory = mappingOf('Post');
/** Maps a method to a PUT request. */
export const Put: MappingDecoratorFactory = mappingOf('Put');
/** Maps a method to a PATCH request. */
export const Patch: MappingDecoratorFactory = mappingOf('Patch');
/** Maps a method to a DELETE request. */
export const Delete: MappingDecoratorFactory = mappingOf('Delete');
/** Maps a method to a HEAD request. */
export const Head: MappingDecoratorFactory = mappingOf('Head');
/** Maps a method to an OPTIONS request. */
export const Options: MappingDecoratorFactory = mappingOf('Options');

/** `@Get` under Spring's name, which does not clash with NestJS. */
export const GetMapping: MappingDecoratorFactory = Get;
/** `@Post` under Spring's name. */
export const PostMapping: MappingDecoratorFactory = Post;
/** `@Put` under Spring's name. */
export const PutMapping: MappingDecoratorFactory = Put;
/** `@Patch` under Spring's name. */
export const PatchMapping: MappingDecoratorFactory = Patch;
/** `@Delete` under Spring's name. */
export const DeleteMapping: MappingDecoratorFactory = Delete;
/** `@Head` in Spring's style. */
export const HeadMapping: MappingDecoratorFactory = Head;
/** `@Options` in Spring's style. */
export const OptionsMapping: MappingDecoratorFactory = Options;

/** Maps a method to any HTTP `method`; GET unless one is named. The path may also stand among the options. */
export function RequestMapping<const R extends Returns | undefined = undefined>(
  pathOrOptions: string | (MappingOptions<R> & { method?: string; path?: string }) = '',
  options: MappingOptions<R> & { method?: string } = {},
): MappingDecorator<R> {
  const all = typeof pathOrOptions === 'string' ? { ...options, path: pathOrOptions } : pathOrOptions;
  const { method = 'GET', path = '', ...rest } = all;
  return map('RequestMapping', String(method).toUpperCase(), path, rest);
}
