import * as imported from 'feign-ts';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
assert.deepEqual(
  Object.keys(require.cache).filter((file) =>
    /node_modules.(yaml|properties-file|@nestjs|@opentelemetry|feign-ts.dist.dashboard)/.test(file),
  ),
  [],
);
assert.equal(imported.createFeign, require('feign-ts').createFeign);

// These work without the optional peers.
const { eureka } = await import('feign-ts/discovery');
const { loadSpringConfig } = await import('feign-ts/spring');
const testing = await import('feign-ts/testing');
assert.equal((await import('feign-ts/dashboard')).dashboard, require('feign-ts/dashboard').dashboard);
assert.equal(eureka, require('feign-ts/discovery').eureka);
assert.equal(loadSpringConfig, require('feign-ts/spring').loadSpringConfig);
for (const [name, value] of Object.entries(require('feign-ts/testing')))
  assert.equal(Reflect.get(testing, name), value);
console.log('done');
