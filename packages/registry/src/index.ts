export { Cluster } from './cluster';
export {
  CONNECTION_CHECKS,
  currentToken,
  REGISTRY_URL,
  requireServer,
  serverList,
  splitUrls,
  TOKEN,
  type RegistryConnection,
} from './connection-options';
export { keepingAlive } from './keeping-alive';
export { dataOf, NacosServers, nacosUrlsOf, type NacosCall, type NacosConnection } from './nacos-servers';
export { RegistryReply } from './registry-reply';
export { RegistryError, RegistryServer, type RegistryRequest } from './registry-server';
export { repeat, type Repetition } from './repeat';
export { fieldsOf, itemsOf, metadataOf, parseJson, textOf } from './values';
