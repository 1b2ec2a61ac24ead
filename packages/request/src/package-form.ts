import { ArgumentError } from '@feign-ts/api';
import { PassThrough } from 'node:stream';
import type { EncodedBody } from './binary';

/** A form of the `form-data` package, which is a stream of the kind that Node had before they could be iterated. */
interface PackageForm {
  pipe(target: PassThrough): unknown;
  on?(event: 'error', listener: (error: Error) => void): unknown;
  getHeaders?(): { 'content-type': string };
  getBuffer?(): Buffer;
}

/** Forms that a call has already sent as a stream. A second call would send such a form without its parts. */
const used = new WeakSet<PackageForm>();

export function isOldStream(value: unknown): value is PackageForm {
  return typeof (value as Partial<PackageForm>).pipe === 'function';
}

/** Encodes the form as bytes, which have a length and can be sent again. If a part is a stream, it gives a stream. */
export function encodePackageForm(form: PackageForm, what: string): EncodedBody {
  const contentType = form.getHeaders?.()['content-type'];
  if (!contentType)
    throw new ArgumentError(`${what} is a stream that cannot be iterated. Pipe it into a PassThrough, or use FormData`);
  if (used.has(form)) throw new ArgumentError(`${what} is a form-data form that was already read`);
  const bytes = bytesOf(form);
  if (bytes) return { content: bytes, contentType };
  used.add(form);
  const content = new PassThrough().on('error', () => {});
  form.on?.('error', (error) => content.destroy(error));
  form.pipe(content);
  return { content, contentType };
}

function bytesOf(form: PackageForm): Buffer | undefined {
  try {
    return form.getBuffer?.();
  } catch {
    // `getBuffer` throws when one of the form's parts is a stream.
    return undefined;
  }
}
