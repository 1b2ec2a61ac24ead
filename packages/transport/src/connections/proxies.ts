import { ConfigError } from '@feign-ts/api';
import type { SharedSettings } from '@feign-ts/settings';
import { BlockList, isIP } from 'node:net';

type Exemption = (host: string, port: number) => boolean;

/** The proxies of a service, and which of them, if any, leads to an origin. */
export interface Proxies {
  readonly http: URL | undefined;
  readonly https: URL | undefined;
  exempts: Exemption;
}

/** With `'env'` it reads the variables now, as curl does. With no setting it does what Node's own `fetch` does. */
export function proxiesOf(setting: SharedSettings['proxy']): Proxies {
  const followsNode = setting === undefined && doesNodeUseProxies();
  if (setting !== 'env' && !followsNode) {
    const proxy = urlOf(setting || '', 'proxy');
    return { http: proxy, https: proxy, exempts: () => false };
  }
  const read = (...names: string[]): [value: string, name: string] => {
    const name = names.flatMap((each) => [each, each.toUpperCase()]).find((each) => process.env[each]?.trim()) ?? '';
    return [process.env[name] ?? '', name];
  };
  const otherwise = followsNode ? 'http_proxy' : 'all_proxy';
  const [list, listName] = read('no_proxy');
  const exemptions = (list.toLowerCase().match(/[^\s,]+/g) ?? []).map((entry) => exemptionOf(entry, listName));
  return {
    http: urlOf(...read('http_proxy', otherwise)),
    https: urlOf(...read('https_proxy', otherwise)),
    exempts: (host, port) => exemptions.some((fits) => fits(host.replace(/\.$/, ''), port)),
  };
}

function doesNodeUseProxies(): boolean {
  const { env, execArgv, versions, allowedNodeEnvironmentFlags } = process;
  // The variable came with Node 24.0, and the flag with 22.21 and 24.5.
  if (!allowedNodeEnvironmentFlags.has('--use-env-proxy') && Number.parseInt(versions.node) < 24) return false;
  const flag = [...(env.NODE_OPTIONS?.split(/\s+/) ?? []), ...execArgv].findLast((each) =>
    /^--(?:no-)?use-env-proxy$/.test(each),
  );
  return flag ? flag === '--use-env-proxy' : env.NODE_USE_ENV_PROXY === '1';
}

/** Parses a proxy's address. Its errors do not quote the value, which may hold a password. */
function urlOf(given: string, name: string): URL | undefined {
  const text = given.trim();
  if (text === '') return undefined;
  const whole = text.includes('://') ? text : `http://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  // A slash in a password would make the user look like the host.
  const isPathHarmless = url?.pathname === '/' || (name === 'proxy' && !url?.pathname.includes('@'));
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash && isPathHarmless) return url;
  const problem =
    url && !/^https?:$/.test(url.protocol)
      ? `names a ${url.protocol.slice(0, -1)} proxy, and only http and https are supported`
      : 'is not a valid proxy address';
  throw new ConfigError(
    `${name} ${problem}. Write it as http://host:port, with any user and password percent-encoded`,
    { key: name },
  );
}

/** Parses one entry of `no_proxy`: `*`, a domain with its subdomains, an address, or a range. It may have a port. */
function exemptionOf(entry: string, variable: string): Exemption {
  if (entry === '*') return () => true;
  const [, bracketed, plain, port] = /^(?:\[(.*)]|([^:]*))(?::(\d+))?$/.exec(entry) ?? [];
  const [name = '', prefix] = (bracketed ?? plain ?? entry).split('/');
  const family = isIP(name) === 6 ? 'ipv6' : 'ipv4';
  const domain = name.replace(/^\*?\.|\.$/g, '');
  let fitsHost = (host: string): boolean => host === domain || (!isIP(host) && host.endsWith(`.${domain}`));
  if (isIP(name)) {
    const bits = family === 'ipv6' ? 128 : 32;
    if (prefix !== undefined && !(/^\d+$/.test(prefix) && Number(prefix) <= bits)) {
      throw new ConfigError(`${variable} has the range '${entry}', whose length must be from 0 to ${bits}`, {
        key: variable,
      });
    }
    const range = new BlockList();
    range.addSubnet(name, Number(prefix ?? bits), family);
    fitsHost = (host) => isIP(host) === isIP(name) && range.check(host, family);
  }
  return (host, given) => (port === undefined || Number(port) === given) && fitsHost(host);
}
