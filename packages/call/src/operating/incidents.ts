// The events of an incident as sentences, for the log and the dashboard.
import type { CallSite, FeignEvents, ServiceInstance } from '@feign-ts/api';
import { oneLine } from '@feign-ts/base';
import type { LogFields } from '../environment';

export interface Incident {
  /** The instance or the circuit that the incident is about. */
  readonly subject: string;
  /** Whether it is the end of some trouble. */
  readonly isOver: boolean;
  readonly message: string;
  readonly fields: LogFields & { readonly event: string; readonly service: string };
}

interface Events {
  on<Name extends keyof FeignEvents>(name: Name, listener: (event: FeignEvents[Name]) => unknown): unknown;
}

/** What an incident may show. A page has more readers than a log. */
export interface Audience {
  idOf(instance: ServiceInstance): string;
  readonly showsKeys: boolean;
}

const FOR_THE_LOG: Audience = { idOf: ({ id }) => id, showsKeys: true };

export function nameOf({ client, methodName }: CallSite): string {
  return `${client}#${methodName}`;
}

/** `250 ms`, `5 s` or `10 min`. */
export function timeText(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  return ms < 120_000 ? `${Number((ms / 1000).toFixed(1))} s` : `${Math.round(ms / 60_000)} min`;
}

/** Reports drift, circuits that open or close, and instances that fail or recover. A half-open circuit is not reported. */
export function onIncidents(
  events: Events,
  tell: (incident: Incident) => void,
  { idOf, showsKeys } = FOR_THE_LOG,
): void {
  events.on('circuit', (event) => {
    const { state, key, reason, retryAfter, service } = event;
    if (state === 'half-open') return;
    const circuit = `The circuit for '${service}'${key === undefined ? '' : showsKeys ? ` and the key '${key}'` : ' and one of its keys'}`;
    const next = retryAfter === undefined ? '' : `. It is tried again in ${timeText(retryAfter)}`;
    const message = `[${nameOf(event)}] ${circuit} is ${state}: ${reason}${next}`;
    tell({
      subject: `${nameOf(event)} ${showsKeys ? (key ?? '') : key !== undefined}`,
      isOver: state === 'closed',
      message,
      fields: { ...event, event: 'circuit' },
    });
  });
  events.on('drift', ({ instance, ...event }) => {
    const { service, path, expected, got } = event;
    const sender = instance ? ` (${idOf(instance)})` : '';
    const message = `[${nameOf(event)}] A reply of '${service}'${sender} differs from its declared type${path && ` at '${path}'`}: expected ${expected}, but found ${got}`;
    const fields = { ...event, ...(instance && { instance: instance.id }), event: 'drift' };
    tell({ subject: `${nameOf(event)} ${path}`, isOver: false, message: oneLine(message), fields });
  });
  events.on('ejection', ({ instance, ...event }) => {
    const id = idOf(instance);
    const { service, ejected, reason, duration } = event;
    const news = ejected ? `is ejected: ${reason}. It is tried again in ${timeText(duration)}` : `is back: ${reason}`;
    const message = `The instance ${id} of '${service}' ${news}`;
    tell({ subject: id, isOver: !ejected, message, fields: { ...event, instance: id, event: 'ejection' } });
  });
  events.on('health', ({ instance, ...event }) => {
    const id = idOf(instance);
    const { service, healthy, reason } = event;
    const message = `The instance ${id} of '${service}' is ${healthy ? 'healthy again' : 'unhealthy'}: ${reason}`;
    tell({ subject: id, isOver: healthy, message, fields: { ...event, instance: id, event: 'health' } });
  });
}
