// A defined client beside a standard decorator, in a project without experimentalDecorators.
import { createFeign, defineClient, route } from 'feign-ts';
import assert from 'node:assert/strict';

function shouting<This>(method: (this: This) => Promise<string>, _context: ClassMethodDecoratorContext) {
  return async function (this: This) {
    return (await method.call(this)).toUpperCase();
  };
}

class Greeter extends defineClient(
  { name: 'none', fallback: { greet: () => 'hello' } },
  { greet: route('GET /', { returns: 'text' }) },
) {
  @shouting
  shout() {
    return this.greet();
  }
}

assert.equal(
  await createFeign({ logIncidents: false, defaults: { servers: [] } })
    .client(Greeter)
    .shout(),
  'HELLO',
);
console.log('done');
