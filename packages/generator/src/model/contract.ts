import type { ParameterDeclaration } from '@feign-ts/api';
import type { Definition, Documented, SourcePosition, Type } from './types';

/** All that one source declares. */
export interface ApiModel {
  readonly clients: readonly ClientModel[];
  /** Types to write even if no method reaches them. */
  readonly extraTypes: readonly Definition[];
  /** Whether a field is optional only where its author has meant it. Java and springdoc leave nearly all so. */
  readonly marksRequired: boolean;
}

export interface ClientModel extends Documented {
  /** The name that the client would like, and then the names to try if that is taken. */
  readonly names: readonly string[];
  readonly origin: SourcePosition;
  readonly service: string;
  /** For a controller: whether the source names its service, and whether it may have a context path that is not seen. */
  readonly controller?: { readonly isNamed: boolean; readonly mayHavePrefix: boolean } | undefined;
  readonly url?: string | undefined;
  readonly contextId?: string | undefined;
  readonly methods: readonly MethodModel[];
}

export interface MethodModel extends Documented {
  readonly name: string;
  /** The operation's id or the Java method's name, as the source spells it. */
  readonly sourceName?: string | undefined;
  /** For the second method of an operation that may also stream: the first one, after which it is named. */
  readonly streamOf?: MethodModel;
  readonly origin: SourcePosition;
  readonly verb: string;
  /**
   * The whole path, with the client's prefix. A prefix on the client would be lost under a subclass's `@FeignClient`.
   */
  readonly path: string;
  /** The further routes on which a controller's method answers. */
  readonly otherRoutes?: readonly { readonly verb: string; readonly path: string }[];
  readonly parameters: readonly Parameter[];
  /** Whether the parameters are the properties of one argument. */
  readonly takesObject: boolean;
  readonly reply: ReplyModel;
  readonly returnsDoc?: string | undefined;
  readonly consumes?: string | undefined;
  /** All the media types that the service takes, where the source lists them. */
  readonly takes?: readonly string[] | undefined;
  readonly produces?: string | undefined;
  readonly headers?: Readonly<Record<string, readonly string[]>>;
  /** The types of error bodies, by a status such as `404`, a range such as `4xx`, or `default`. */
  readonly errors?: readonly (readonly [status: string, body: Type])[];
  readonly envelope?: Envelope | undefined;
}

export type WireOptions = Pick<
  ParameterDeclaration,
  'format' | 'style' | 'explode' | 'keepSlashes' | 'prefix' | 'contentType'
>;

export interface Parameter extends Documented {
  /** The name in the generated code. */
  readonly name: string;
  readonly place: ParameterDeclaration['kind'];
  /** The name in the request. A body, for example, has none. */
  readonly wireName?: string | undefined;
  readonly type: Type;
  readonly isOptional: boolean;
  readonly options?: WireOptions;
  /** Whether a body or a part is sent as JSON, whatever its value is. Such a part also needs a JSON `contentType`. */
  readonly isJson?: boolean;
  /** A form's fields. They are listed only if at least one of them needs options of its own. */
  readonly fields?: readonly Parameter[] | undefined;
}

export type ReplyModel =
  | { readonly kind: 'void' | 'text' | 'bytes' | 'stream' }
  | { readonly kind: 'json' | 'lines'; readonly type: Type }
  /** Without a type, each event's data is text. */
  | { readonly kind: 'events'; readonly type: Type | undefined }
  | { readonly kind: 'entity' | 'optional'; readonly inner: ReplyModel };

/** A wrapper whose payload is the result. */
export interface Envelope {
  readonly type: string;
  /** The field that says whether all went well, and the value by which it says so. */
  readonly ok: readonly [field: string, value: string];
  readonly data: string;
  readonly message: string | undefined;
}

export function typesOfReply(reply: ReplyModel): Type[] {
  if ('inner' in reply) return typesOfReply(reply.inner);
  return 'type' in reply && reply.type ? [reply.type] : [];
}

export function typesOfMethod({ parameters, reply, errors = [] }: MethodModel): Type[] {
  return [...parameters.map(({ type }) => type), ...typesOfReply(reply), ...errors.map(([, body]) => body)];
}
