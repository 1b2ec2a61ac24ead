export * from './cluster';
export * from './connection-options';
export * from './holding';
export * from './nacos-servers';
export * from './registry-reply';
export * from './registry-server';
export * from './repeat';
export * from './values';
