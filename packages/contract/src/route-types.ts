// How the type of a route's argument follows from its line and its options.
import type { Decoded, ParameterDeclaration, RequestContent, Scalar } from '@feign-ts/api';

type Value = Scalar | readonly Scalar[];

/** Spells an intersection out, so that the compiler's messages show plain properties. */
type Plain<T> = { [Key in keyof T]: T[Key] } & {};

type NameOf<Text> = Text extends `${infer Name}:${string}` ? NameOf<Name> : Text extends `*${infer Name}` ? Name : Text;

/** The names of the variables in a text. `${key}` is a placeholder, so it is skipped. */
// prettier-ignore
type VariablesOf<Text> =
  Text extends `${infer Before}{${infer Inside}}${infer Rest}` ? (Before extends `${string}$` ? never : NameOf<Inside>) | VariablesOf<Rest> : never;

type PathOf<Line> = Line extends `${infer Path}?${string}` ? Path : Line;

/** What may be passed for a `T`: a `T` itself, or an object literal with its data and without its methods. */
// prettier-ignore
type Writable<T> =
  T extends Scalar | RequestContent | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> ? T
  : T extends readonly (infer Item)[] ? readonly Writable<Item>[]
  : T extends object ? keyof T extends keyof typeof Object.prototype ? object : Extract<T[keyof T], CallableFunction> extends never ? T : Plain<Pick<T, DataKeys<T>>>
  : T;

type DataKeys<T> = { [Key in keyof T]-?: T[Key] extends CallableFunction ? never : Key }[keyof T];

interface UntypedValues extends Record<ParameterDeclaration['kind'], unknown> {
  path: Value;
  query: Value | null;
  header: Value | null;
  cookie: Scalar | null;
  field: Value | object | null;
  queryMap: object;
  headerMap: object;
  url: string | URL;
}

// prettier-ignore
type ValueAt<Place, Otherwise> =
  Place extends { type: infer Shape } ? Written<Shape>
  : Place extends { style: string } ? Value | object
  : Place extends keyof UntypedValues ? UntypedValues[Place]
  : Place extends { in: infer Kind extends keyof UntypedValues } ? UntypedValues[Kind]
  : Otherwise;

type RequiredPlaces<Args> = {
  [Key in keyof Args]: Args[Key] extends 'path' | 'body' | { in: 'path' | 'body' } | { required: true } ? Key : never;
}[keyof Args];

/** The variables that a property of another name fills. */
type Renamed<Args> = {
  [Key in keyof Args]: Args[Key] extends { in: 'path' | 'query'; name: infer Name } ? Name : never;
}[keyof Args];

type Properties<Args, InPath extends string, InQuery extends string> = {
  [Key in InPath | RequiredPlaces<Args>]: Key extends keyof Args ? ValueAt<Args[Key], Value> : Value;
} & {
  [Key in Exclude<InQuery | keyof Args, InPath | RequiredPlaces<Args>>]?:
    (Key extends keyof Args ? ValueAt<Args[Key], Value | null> : Value | null) | undefined;
};

/** What may be sent for a shape. A schema's transforms do not change a request, so for a schema it is the input type. */
type Written<Shape> = Shape extends {
  readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined };
}
  ? Input
  : Writable<Decoded<Shape>>;

type BodyOf<Body> = [Body] extends [undefined] ? unknown : { body: Body extends true ? unknown : Written<Body> };

/** What a route's method takes. `Prefix` is the client's path, which may have variables too. */
export type RouteArgument<Prefix, Line, Body, Args> = Plain<
  Properties<
    Args,
    Exclude<VariablesOf<Prefix | PathOf<Line>>, Renamed<Args>> & string,
    Exclude<VariablesOf<Line>, Renamed<Args>> & string
  > &
    BodyOf<Body>
>;

// prettier-ignore
export type RouteMethod<Argument, Result> =
  [keyof Argument] extends [never] ? () => Promise<Result>
  : Record<never, never> extends Argument ? (args?: Argument) => Promise<Result>
  : (args: Argument) => Promise<Result>;
