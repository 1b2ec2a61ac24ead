// The main job, for bundlers and other runtimes. It needs class-transformer's rules and a key under `clients`.
import { createFeign, FeignClient, Get, PathVariable, Post, remote, RequestBody, type Fallback } from 'feign-ts';
import { Exclude, Expose, Type } from 'class-transformer';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';

class User {
  @Expose({ name: 'user_name' }) name = '';
  @Type(() => Date) joined?: Date;
  @Exclude() password?: string;
}

@FeignClient({ name: 'users', contextId: 'accounts', fallback: () => UserFallback })
abstract class UserClient {
  @Get('/{id}', { returns: User })
  find(@PathVariable('id') id: number): Promise<User> {
    return remote(id);
  }

  @Post('/echo', { returns: 'text' })
  echo(@RequestBody() user: User): Promise<string> {
    return remote(user);
  }
}

class UserFallback implements Fallback<UserClient> {
  find = async () => ({ name: 'unknown' });
}

async function startInstance(name: string) {
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') return response.end(`${request.headers['x-client']} ${await text(request)}`);
    response.writeHead(request.url === '/7' ? 200 : 503, {
      'content-type': 'application/json',
      'content-encoding': 'gzip',
    });
    return response.end(gzipSync(JSON.stringify({ user_name: name, joined: '2024-03-05T00:00:00Z' })));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, address: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

async function main() {
  const instances = [await startInstance('dead'), await startInstance('one'), await startInstance('two')];
  await once(instances[0]!.server.close(), 'close');
  const warnings: string[] = [];
  const feign = createFeign({
    services: { users: { servers: instances.map(({ address }) => address) } },
    clients: { accounts: { headers: { 'x-client': 'accounts' } }, UserClient: { readTimeout: 5000 } },
    logger: { info() {}, warn: (line) => warnings.push(line) },
  });
  const users = feign.client(UserClient);

  const ada = Object.assign(new User(), { name: 'Ada', password: 'hunter2' });
  assert.equal(await users.echo(ada), 'accounts {"user_name":"Ada"}');
  const found = [await users.find(7), await users.find(7)];
  assert.deepEqual(found.map(({ name }) => name).sort(), ['one', 'two']);
  assert(found[0] instanceof User && found[0].joined instanceof Date);
  assert.equal((await users.find(8)).name, 'unknown');

  const isMinified = UserClient.name !== 'UserClient';
  assert.deepEqual(
    warnings.flatMap((line) => /^(.*) fits no client/.exec(line)?.[1] ?? []),
    isMinified ? ['clients.UserClient'] : [],
  );
  await feign.close();
  for (const { server } of instances.slice(1)) server.close();
  console.log(isMinified ? 'done, minified' : 'done');
}

void main();
