import { HttpError, type DataShape, type Decoded } from '@feign-ts/api';
import type { MethodSettings } from '@feign-ts/settings';
import { compileMapper, Dialect, type DataMapper } from '@feign-ts/values';
import { isDeepStrictEqual } from 'node:util';
import type { BodyParser } from './body-parser';

/** The shape that each error's body was read as. */
const shapes = new WeakMap<HttpError, unknown>();
const mappers = new WeakMap<MethodSettings, Map<unknown, DataMapper>>();

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type NumberOf<Text> = Text extends `${infer Value extends number}` ? Value : never;
/**
 * The statuses that `Status` stands for: a number stands for itself, and `'4xx'` for 400 to 499. `isHttpError` narrows
 * to them, so that an error which fails one test can still be tried with the next.
 */
export type StatusesOf<Status> = Status extends `${infer First}xx` ? NumberOf<`${First}${Digit}${Digit}`> : Status;

/**
 * Whether a caught value is an `HttpError`, of this status or class of statuses if one is given. With `shape`, its body
 * must also have been read as that shape of the setting `errors`, and then has its type.
 */
export function isHttpError<
  const Shape extends DataShape | undefined = undefined,
  const Status extends number | `${3 | 4 | 5}xx` = number,
>(
  error: unknown,
  status?: Status,
  shape?: Shape,
): error is HttpError & {
  readonly body: Decoded<Shape>;
  readonly code: 'FEIGN_HTTP';
  readonly status: StatusesOf<Status>;
} {
  if (!(error instanceof HttpError)) return false;
  if (status !== undefined && status !== error.status && status !== classOf(error.status)) return false;
  return shape === undefined || isDeepStrictEqual(shapes.get(error), shape);
}

/**
 * Makes the HttpError, with its body read as the setting `errors` declares. A body that does not fit stays as it came,
 * because the status matters more.
 */
export async function withDeclaredBody(
  status: number,
  data: unknown,
  parser: BodyParser,
  settings: MethodSettings,
  create: (body: unknown) => HttpError,
): Promise<HttpError> {
  const { errors } = settings;
  const shape = errors.get(String(status)) ?? errors.get(classOf(status)) ?? errors.get('default');
  if (shape === undefined) return create(data);
  let known = mappers.get(settings);
  if (!known) mappers.set(settings, (known = new Map()));
  if (!known.has(shape)) known.set(shape, compileMapper(shape, Dialect.of(settings), undefined));
  try {
    const error = create(await parser.map(known.get(shape)!, data));
    shapes.set(error, shape);
    return error;
  } catch {
    return create(data);
  }
}

function classOf(status: number): string {
  return `${Math.floor(status / 100)}xx`;
}
