import type { Call } from '@feign-ts/call';
import { posix } from 'node:path';

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE']);
/** Escapes that mean the same as their characters. An escaped slash or percent sign does not. */
const ESCAPES = /(?:%(?!2f|25)[\da-f]{2})+/gi;

/** Something that a write to its resource makes out of date: a stored reply, or a request in flight. */
export interface Reading {
  onWritten(): void;
}

/** Finds the readings of a resource. A resource is a path of a service, with any query and for any caller. */
export class Readings {
  private readonly byResource = new Map<string, Set<Reading>>();

  has(resource: string): boolean {
    return this.byResource.has(resource);
  }

  add(resource: string, reading: Reading): void {
    this.byResource.set(resource, (this.byResource.get(resource) ?? new Set<Reading>()).add(reading));
  }

  delete(resource: string, reading: Reading): void {
    const readings = this.byResource.get(resource);
    if (readings?.delete(reading) && readings.size === 0) this.byResource.delete(resource);
  }

  /** A write that failed may still have changed something, so any that was sent counts. */
  onCallEnd(call: Call): void {
    for (const { destination, sent, report, instance } of call.placedAttempts) {
      if (!sent || !destination || SAFE_METHODS.has(destination.method)) continue;
      const { location, 'content-location': contentLocation } = report?.response?.headers ?? {};
      const urls = [destination.url, location, contentLocation, report?.redirect?.url].filter(
        (url) => url && URL.canParse(url, destination.url),
      );
      const basePath = plainSpellingOf(new URL(instance!.url).pathname).replace(/\/$/, '');
      // A reading's path starts at the root if its call had an address of its own, and otherwise at the base path.
      const rooted = urls.map((url) => plainSpellingOf(new URL(url!, destination.url).pathname));
      const paths = [
        destination.path,
        ...rooted,
        ...rooted.filter((path) => path.startsWith(basePath)).map((path) => path.slice(basePath.length)),
      ];
      for (const path of new Set(paths)) {
        for (const reading of [...(this.byResource.get(resourceOf(call, path)) ?? [])]) reading.onWritten();
      }
    }
  }
}

export function resourceOf({ site, address }: Call, path: string): string {
  return `${address?.isOther ? address.origin : site.service.toLowerCase()} ${plainSpellingOf(path)}`;
}

/** Gives one spelling for all that a server takes for the same path, such as `/a@b`, `/a%40b` and `/./a@b`. */
function plainSpellingOf(path: string): string {
  if (!/%|\/[./]/.test(path)) return path || '/';
  const decoded = path.replace(ESCAPES, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
  return posix.normalize(decoded.replaceAll('%2f', '%2F'));
}
