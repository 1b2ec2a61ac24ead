import type { Fields } from '@feign-ts/base';
import { fieldsOf, itemsOf, metadataOf, textOf } from '@feign-ts/registry';
import { isDeepStrictEqual } from 'node:util';
import { urlOf, withoutAddress, type AddressOrFault } from '../shared/listing';
import type { KubernetesOptions } from './options';

interface Slice {
  readonly isIpv6: boolean;
  readonly ready: readonly AddressOrFault[];
  /** Pods that are shutting down, and still serve. */
  readonly leaving: readonly AddressOrFault[];
}

/** The EndpointSlices of one service. */
export class Slices {
  private readonly byName = new Map<string, Slice>();
  private merged: readonly AddressOrFault[] | undefined;

  constructor(private readonly options: KubernetesOptions) {}

  /**
   * Gives the ready endpoints. If there are none, it gives those that are shutting down, as kube-proxy does. The array
   * stays the same until a slice changes. A pod with both IPv4 and IPv6 counts once, by its IPv4 address.
   */
  get findings(): readonly AddressOrFault[] {
    if (this.merged) return this.merged;
    const slices = [...this.byName.values()].sort((a, b) => Number(a.isIpv6) - Number(b.isIpv6));
    const kind = slices.some(({ ready }) => ready.length > 0) ? 'ready' : 'leaving';
    const seen = new Set<string>();
    return (this.merged = slices.flatMap((slice) =>
      slice[kind].filter((finding) => {
        if (!('url' in finding)) return true;
        const identity = finding.metadata?.pod ?? finding.url;
        return !seen.has(identity) && seen.add(identity);
      }),
    ));
  }

  replace(objects: readonly unknown[]): void {
    const named = objects.filter(nameOf);
    if (named.length === 0 && objects.length > 0) throw new Error('the list holds no EndpointSlice');
    const names = new Set(named.map(nameOf));
    for (const name of this.byName.keys()) if (!names.has(name)) this.forget(name);
    for (const object of named) this.put(object);
  }

  put(object: unknown): void {
    const name = requiredNameOf(object);
    const slice = readSlice(fieldsOf(object), name, this.options);
    if (isDeepStrictEqual(slice, this.byName.get(name))) return;
    this.byName.set(name, slice);
    this.merged = undefined;
  }

  remove(object: unknown): void {
    this.forget(requiredNameOf(object));
  }

  private forget(name: string): void {
    if (this.byName.delete(name)) this.merged = undefined;
  }
}

function nameOf(object: unknown): string | undefined {
  return textOf(fieldsOf(fieldsOf(object).metadata).name);
}

function requiredNameOf(object: unknown): string {
  const name = nameOf(object);
  if (name === undefined) throw new Error('an event holds no EndpointSlice');
  return name;
}

function readSlice(slice: Fields, name: string, options: KubernetesOptions): Slice {
  const having = (fits: (conditions: Fields) => boolean): AddressOrFault[] => {
    const endpoints = itemsOf(slice.endpoints).map(fieldsOf);
    return findingsOf(
      endpoints.filter(({ conditions }) => fits(fieldsOf(conditions))),
      slice,
      name,
      options,
    );
  };
  // An absent condition counts as ready and as serving.
  return {
    isIpv6: slice.addressType === 'IPv6',
    ready: having(({ ready }) => ready !== false),
    leaving: having(({ serving, terminating }) => serving !== false && terminating === true),
  };
}

function findingsOf(
  endpoints: readonly Fields[],
  slice: Fields,
  name: string,
  { portName, secure }: KubernetesOptions,
): AddressOrFault[] {
  const ports = itemsOf(slice.ports)
    .map(fieldsOf)
    .filter(({ protocol }) => (protocol ?? 'TCP') === 'TCP');
  const port = choosePort(ports, portName);
  if (!port) {
    const offered = JSON.stringify(ports.map((each) => each.name ?? ''));
    const fault = `the EndpointSlice ${JSON.stringify(name)} has no TCP port named '${portName ?? 'http'}'; set portName to one of ${offered}`;
    return endpoints.length > 0 ? [{ fault }] : [];
  }
  const isSecure = secure ?? [port.name, port.appProtocol].some((word) => /^https(?:-|$)/i.test(textOf(word) ?? ''));
  return endpoints.map(({ addresses, zone, nodeName, targetRef }): AddressOrFault => {
    const target = fieldsOf(targetRef);
    const pod = target.kind === 'Pod' ? textOf(target.name) : undefined;
    const url = urlOf(isSecure, itemsOf(addresses)[0], port.port);
    return url ? { url, zone: textOf(zone), metadata: metadataOf({ pod, node: nodeName }) } : withoutAddress(pod);
  });
}

function choosePort(ports: readonly Fields[], wanted: string | undefined): Fields | undefined {
  const named = (name: string): Fields | undefined => ports.find((port) => port.name === name);
  if (wanted !== undefined) return named(wanted);
  return ports.length === 1 ? ports[0] : (named('http') ?? named('https'));
}
