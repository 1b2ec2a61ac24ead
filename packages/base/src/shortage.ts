const SHORTAGES = new Set<unknown>(['EMFILE', 'ENFILE', 'ENOBUFS', 'ENOMEM']);
const MAX_DEPTH = 4;

/** Whether an error, or a cause of it, says that this process or machine has run out of descriptors or memory. */
export function isShortage(error: unknown, depth = 0): boolean {
  const { code, cause } = Object(error) as NodeJS.ErrnoException;
  return SHORTAGES.has(code) || (cause !== undefined && depth < MAX_DEPTH && isShortage(cause, depth + 1));
}
