export { consul, type ConsulOptions } from './consul/consul';
export { dnsSrv, type DnsOptions } from './dns/dns';
export { eureka, type EurekaDiscovery } from './eureka/eureka';
export type { EurekaOptions, EurekaRegistration, EurekaStatus } from './eureka/options';
export { kubernetes } from './kubernetes/kubernetes';
export type { KubernetesOptions } from './kubernetes/options';
export { nacos } from './nacos/nacos';
export type { NacosOptions, NacosRegistration } from './nacos/options';
export type { NacosConnection, RegistryConnection } from '@feign-ts/registry';
