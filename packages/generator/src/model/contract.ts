import type { ParameterDeclaration } from '@feign-ts/core';
import type { Definition, Documented, Origin, Type } from './types';

/** All that one source declares. */
export interface Contract {
  readonly clients: readonly Client[];
  /** Types to write even if no method reaches them. */
  readonly extraTypes: readonly Definition[];
}

export interface Client extends Documented {
  /** As for a definition. */
  readonly names: readonly string[];
  readonly origin: Origin;
  readonly service: string;
  readonly url?: string | undefined;
  readonly contextId?: string | undefined;
  readonly methods: readonly Method[];
}

export interface Method extends Documented {
  readonly name: string;
  readonly origin: Origin;
  readonly verb: string;
  /** The whole template. A subclass's `@FeignClient` would replace a client's `path`, so there is none. */
  readonly path: string;
  readonly parameters: readonly Parameter[];
  /** Whether the parameters are the properties of one argument. */
  readonly takesObject: boolean;
  readonly reply: Reply;
  readonly returnsDoc?: string | undefined;
  readonly consumes?: string | undefined;
  readonly produces?: string | undefined;
  readonly headers?: Readonly<Record<string, readonly string[]>>;
  /** By status, by class of statuses, or as `default`. */
  readonly errors?: readonly (readonly [status: string, body: Type])[];
  readonly envelope?: Envelope | undefined;
}

export type WireOptions = Pick<
  ParameterDeclaration,
  'format' | 'style' | 'explode' | 'keepSlashes' | 'prefix' | 'contentType'
>;

export interface Parameter extends Documented {
  /** In the program. */
  readonly name: string;
  readonly place: ParameterDeclaration['kind'];
  /** On the wire, for the places that have names. */
  readonly wireName?: string | undefined;
  readonly type: Type;
  readonly isOptional: boolean;
  readonly options?: WireOptions;
  /** For a body that is JSON even if it is text. */
  readonly isJson?: boolean;
  /** For a form whose fields are not all written in the usual way. */
  readonly fields?: readonly Parameter[] | undefined;
}

export type Reply =
  | { readonly kind: 'void' | 'text' | 'bytes' | 'stream' }
  | { readonly kind: 'json' | 'lines'; readonly type: Type }
  /** Without a type, each event's data is text. */
  | { readonly kind: 'events'; readonly type: Type | undefined }
  | { readonly kind: 'entity' | 'optional'; readonly inner: Reply };

/** A wrapper whose payload is the result. */
export interface Envelope {
  readonly type: string;
  /** The field that says whether all went well, and the value by which it says so. */
  readonly ok: readonly [field: string, value: string];
  readonly data: string;
  readonly message: string | undefined;
}

export function typesOfReply(reply: Reply): Type[] {
  if ('inner' in reply) return typesOfReply(reply.inner);
  return 'type' in reply && reply.type ? [reply.type] : [];
}

export function typesOfMethod({ parameters, reply, errors = [] }: Method): Type[] {
  return [...parameters.map(({ type }) => type), ...typesOfReply(reply), ...errors.map(([, body]) => body)];
}
