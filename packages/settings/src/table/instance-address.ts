import type { InstanceAddress, ServiceInstance } from '@feign-ts/api';
import { kindOf, MASK, Redactor } from '@feign-ts/base';
import { basicCredentialsOf } from '@feign-ts/request';

export interface ParsedInstance {
  readonly instance: ServiceInstance;
  /** The Authorization header for credentials in the URL. The instance itself never shows them. */
  readonly authorization: string | undefined;
  readonly priority: number;
}

/** Throws an Error whose message says what is wrong with the address. */
export function parseInstance(address: InstanceAddress): ParsedInstance {
  const {
    url: text,
    id,
    zone,
    weight = 1,
    priority = 0,
    metadata,
  } = typeof address === 'string' ? { url: address } : (address ?? {});
  if (typeof text !== 'string') throw new Error(`expected 'host:port', a URL or { url }, but got ${kindOf(address)}`);
  const withScheme = text.includes('://') ? text.trim() : `http://${text.trim()}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || /[{}]/.test(url.host)) {
    const shown = Redactor.usual.url(text.replace(/^(\w+:\/\/)?.*@/s, `$1${MASK}@`));
    const hint = text.includes('@') ? '. Percent-encode its user and password, as in %23 for #' : '';
    throw new Error(`'${shown}' is neither 'host:port' nor an http or https URL without a query${hint}`);
  }
  if (!Number.isFinite(weight) || weight < 0) throw new Error('the weight must be a number from 0');
  if (!Number.isFinite(priority)) throw new Error('the priority must be a number');

  const secure = url.protocol === 'https:';
  const port = Number(url.port || (secure ? 443 : 80));
  const basePath = url.pathname.replace(/\/+$/, '');
  const instance: ServiceInstance = Object.freeze({
    id: String(id ?? `${url.hostname}:${port}${basePath}`),
    url: url.origin + basePath,
    host: url.hostname.replace(/^\[|]$/g, ''),
    port,
    secure,
    zone: zone ?? metadata?.zone,
    weight,
    metadata: Object.freeze({ ...metadata }),
  });
  return { instance, authorization: basicCredentialsOf(url), priority };
}
