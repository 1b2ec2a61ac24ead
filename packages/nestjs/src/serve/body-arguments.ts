import { FieldError, isJson, isText } from '@feign-ts/base';
import { FORM } from '@feign-ts/request';
import {
  fromText,
  isBinary,
  isComposed,
  isList,
  isSchema,
  itemOf,
  mayBeAbsent,
  needsObject,
  withoutOptional,
} from '@feign-ts/values';
import { UnsupportedMediaTypeException } from '@nestjs/common';
import { Readable } from 'node:stream';
import { objectOf, type Pair } from './nested-pairs';
import type { IncomingBody } from './request-body';
import { oneOrMany } from './text-values';

type FormPart = string | File;

/** The value of a `@RequestBody`. Without a type, the Content-Type decides. */
export async function readBody(content: IncomingBody, shape: unknown): Promise<unknown> {
  if (content.isAbsent) {
    if (shape === undefined || mayBeAbsent(shape) || isSchema(shape)) return undefined;
    throw new FieldError('it is missing');
  }
  const type = withoutOptional(shape);
  const { mediaType } = content;
  if (type === Readable) return content.stream() ?? Readable.from([await content.bytes()], { objectMode: false });
  if (isBinary(type)) return binaryOf(new File([await content.bytes()], 'blob', { type: content.contentType }), type);
  if (isComposed(shape, 'nullable') && isJson(mediaType)) return content.json();
  if (type === String) return content.text();
  if (isJson(mediaType)) return content.json();
  if (mediaType === FORM) return fromText(objectOf(await content.pairs()), type);
  if (content.isMultipart) {
    const form = await content.formData();
    if (type === undefined || type === FormData) return form;
    return fromText(objectOf(form as Iterable<Pair>), type);
  }
  if (needsObject(type)) throw new UnsupportedMediaTypeException('the body must be JSON or a form');
  return isText(mediaType) ? fromText(await content.text(), type) : content.bytes();
}

/** The texts of a `@FormField`. */
export async function readField(content: IncomingBody, name: string): Promise<unknown> {
  if (content.isMultipart) return oneOrMany((await content.formData()).getAll(name));
  return oneOrMany((await content.pairs()).filter(([key]) => key === name).map(([, text]) => text));
}

/** The value of a `@RequestPart`. Without a type it is a File or a text, or a list where the name is repeated. */
export async function readPart(content: IncomingBody, name: string, shape: unknown): Promise<unknown> {
  if (!content.isMultipart) throw new UnsupportedMediaTypeException('the body must be multipart');
  const parts: FormPart[] = (await content.formData()).getAll(name);
  const type = itemOf(shape);
  if (shape === undefined) return oneOrMany(parts);
  if (parts.length === 0) return fromText(undefined, shape);
  if (isBinary(type)) {
    const files = parts.map((part) => binaryOf(typeof part === 'string' ? new File([part], 'blob') : part, type));
    if (isList(shape)) return Promise.all(files);
    if (files.length > 1) throw new FieldError('expected a single file');
    return files[0];
  }
  const text = oneOrMany(await Promise.all(parts.map((part) => (typeof part === 'string' ? part : part.text()))));
  const holdsJson = typeof text === 'string' && (needsObject(shape) || (isSchema(type) && /^[[{]/.test(text)));
  return holdsJson ? content.jsonOf(Buffer.from(text)) : fromText(text, shape);
}

async function binaryOf(file: File, type: unknown): Promise<unknown> {
  if (type === Blob || type === File) return file;
  const bytes = Buffer.from(await file.arrayBuffer());
  return type === Readable ? Readable.from([bytes], { objectMode: false }) : bytes;
}
