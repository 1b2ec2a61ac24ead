import { isCollection } from '@feign-ts/base';
import { classOf } from '@feign-ts/values';
import { types } from 'node:util';
import { binaryOf, closeStreamedBody } from './binary';
import { FilePart } from './multipart';

/** Deep enough for a list of file parts in a form in an object argument. */
const MAX_DEPTH = 5;

/** Closes the streams among the arguments of a call that was refused, as the end of any other call does. */
export function closeStreamsIn(value: unknown): void {
  for (const stream of streamsIn(value)) closeStreamedBody(stream);
}

/** Finds the streams among a call's arguments. It listens for their errors, which would otherwise end the process. */
export function streamsIn(value: unknown, depth = 0): object[] {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || depth > MAX_DEPTH) return [];
  if (Symbol.asyncIterator in value) return [binaryOf(value)!];
  return [...partsOf(value)].flatMap((part) => streamsIn(part, depth + 1));
}

function partsOf(value: object): Iterable<unknown> {
  if (isCollection(value) || types.isMap(value)) return value.values();
  if (value instanceof FilePart) return [value.content];
  // An instance of a class may lead to anything, such as a connection that is not ours to close.
  if (classOf(value)) return [];
  // Getters are not run, because one of them may be why the call was refused.
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((field): unknown => field.value);
}
