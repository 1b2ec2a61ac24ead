import type { Call } from '@feign-ts/call';

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE']);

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
      const basePath = new URL(instance!.url).pathname.replace(/\/$/, '');
      // A reading's path starts at the root if its call had an address of its own, and otherwise at the base path.
      const rooted = urls.map((url) => new URL(url!, destination.url).pathname);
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
  return `${address?.isOther ? address.origin : site.service} ${path}`;
}
