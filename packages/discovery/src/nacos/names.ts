// The names that Nacos refuses.
import { refuseSetting } from '@feign-ts/settings';
import { serviceParameters } from './instances';
import { clustersOf, type NacosOptions } from './options';

type Rule = readonly [pattern: RegExp, expected: string];

const NAMESPACE: Rule = [/^(?:[\w-]{1,64}|\s*)$/, "an id of up to 64 ASCII letters, digits, '_' and '-'"];
const GROUP: Rule = [/^[\w:.-]{1,128}$/, "a group of up to 128 ASCII letters, digits, '_', '-', '.' and ':'"];
const CLUSTER: Rule = [/^[\w-]{1,64}$/, "clusters of up to 64 ASCII letters, digits, '_' and '-'"];
/** A registration is checked more strictly than a look-up. */
const OWN_CLUSTER: Rule = [/^[a-zA-Z\d-]{1,64}$/, "a cluster of up to 64 ASCII letters, digits and '-'"];
const SERVICE: Rule = [
  /^[^@](?:(?!@@)[^\u4E00-\u9FA5 \t-\r]){0,511}$/u,
  "a name of up to 512 characters, without spaces, Chinese characters, '@@' or a leading '@'",
];

function requireLegal([pattern, expected]: Rule, name: string | undefined, key: string): void {
  if (name !== undefined && !pattern.test(name))
    refuseSetting(key, `is refused by Nacos, which takes only ${expected}`);
}

export function requireLegalService(options: NacosOptions, service: string, key: string): void {
  const { groupName, serviceName } = serviceParameters(options, service);
  requireLegal(GROUP, groupName, key);
  requireLegal(SERVICE, serviceName, key);
}

export function requireLegalNames(options: NacosOptions): void {
  requireLegal(NAMESPACE, options.namespace, 'nacos.namespace');
  requireLegal(GROUP, options.group, 'nacos.group');
  for (const cluster of clustersOf(options)) requireLegal(CLUSTER, cluster, 'nacos.clusters');
  if (!options.register) return;
  requireLegal(OWN_CLUSTER, options.cluster, 'nacos.cluster');
  requireLegalService(options, options.register.service, 'nacos.register.service');
}
