import { ADDRESS, TEXT, type Kind, type Section } from '@feign-ts/boot';
import { nacosUrlsOf, type NacosConnection } from '@feign-ts/registry';

export const CONNECTION_KEYS = ['server-addr', 'namespace', 'username', 'password', 'context-path'];

/** `block` is `discovery` or `config`. What it lacks is taken from `spring.cloud.nacos` itself. */
export function readNacosConnection(root: Section, block: string): NacosConnection {
  const [shared, own] = [root.at('spring.cloud.nacos'), root.at(`spring.cloud.nacos.${block}`)];
  const get = <T>(key: string, kind: Kind<T>): T | undefined => (own.get(key, kind) ?? shared.get(key, kind))?.value;
  const addresses = (own.list('server-addr', ADDRESS) ?? shared.list('server-addr', ADDRESS))?.value;
  const username = get('username', TEXT);
  const password = get('password', TEXT);
  return {
    urls: nacosUrlsOf(addresses, get('context-path', TEXT)),
    namespace: own.get('namespace', TEXT)?.value,
    ...(username !== undefined && { username, password }),
  };
}
