import { isUtf8 } from 'node:buffer';
import { createDecipheriv, pbkdf2Sync } from 'node:crypto';

export const CIPHER = '{cipher}';
const USUAL_SALT = 'deadbeef';
const IV_BYTES = 16;

/** Gives the text of a value, or `undefined` if the key does not fit. */
export type Decrypt = (value: string) => string | undefined;

/** For what Spring has encrypted with a shared key. The parameters are those of Spring Security's Encryptors.text. */
export function decrypting(key: string, salt = USUAL_SALT): Decrypt {
  const secret = pbkdf2Sync(key, Buffer.from(salt, 'hex'), 1024, 32, 'sha1');
  return (value) => decrypt(Buffer.from(value.slice(CIPHER.length), 'hex'), secret);
}

function decrypt(bytes: Buffer, secret: Buffer): string | undefined {
  try {
    const decipher = createDecipheriv('aes-256-cbc', secret, bytes.subarray(0, IV_BYTES));
    const plain = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES)), decipher.final()]);
    // With a wrong key the padding still fits now and then, but the rest is then no text.
    return isUtf8(plain) ? plain.toString() : undefined;
  } catch {
    return undefined;
  }
}
