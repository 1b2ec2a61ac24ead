import { FeignClient, Get, remote, type Feign } from 'feign-ts';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import * as tsyringe from 'tsyringe';
import { afterTest, reply, serve } from '../../../../test/support';
import { ROOT, runSample, samplesOf, toJavaScript } from '../../../../test/support/doc-samples';

const PAGE = 'docs/containers.md';

/** A client whose fallback has a dependency, and a service that depends on the client. */
@FeignClient({ name: 'users', fallback: () => CachedUsers })
abstract class Users {
  @Get('', { returns: 'text' })
  name(): Promise<string> {
    return remote();
  }
}

@tsyringe.injectable()
class CachedUsers {
  constructor(@tsyringe.inject('cache') private readonly cache: string) {}
  name() {
    return this.cache;
  }
}

/** Answers once, and then fails. */
async function options() {
  const server = await serve((request, response) =>
    (server.requests.length === 1 ? reply(200, 'live') : reply(500))(request, response),
  );
  return { services: { users: { servers: [server.address] } } };
}

async function expectBothAnswers(feign: Feign, users: Users) {
  afterTest(() => feign.close());
  expect([await users.name(), await users.name()]).toEqual(['live', 'cached']);
}

test('tsyringe injects the client, and builds its fallback', async () => {
  @tsyringe.injectable()
  class Greeter {
    constructor(@tsyringe.inject(Users as never) readonly users: Users) {}
  }
  const container = tsyringe.container.createChildContainer().registerInstance('cache', 'cached');
  const feign = runSample(PAGE, 'tsyringe').addFeign(container, await options(), [Users]);
  await expectBothAnswers(feign, container.resolve(Greeter).users);
});

test('with no container, the runtime is given the instances', async () => {
  const feign = runSample(PAGE, 'none').createFeignWith(await options(), [new CachedUsers('cached')]);
  await expectBothAnswers(feign, feign.client(Users));
});

// In a process of its own, because inversify is an ES module, which Jest does not load.
test('inversify injects the client, and builds its fallback', async () => {
  const program = `
    ${samplesOf(PAGE).find(({ name }) => name === 'inversify')!.code}
    import { FeignClient, Get, remote } from 'feign-ts';
    import * as inversify from 'inversify';

    @FeignClient({ name: 'users', fallback: () => CachedUsers })
    abstract class Users { @Get('', { returns: 'text' }) name() { return remote(); } }
    @inversify.injectable()
    class CachedUsers { constructor(@inversify.inject('cache') private cache: string) {} name() { return this.cache; } }
    @inversify.injectable()
    class Greeter { constructor(@inversify.inject(Users) readonly users: Users) {} }

    const container = new inversify.Container();
    container.bind('cache').toConstantValue('cached');
    addFeign(container, ${JSON.stringify(await options())}, [Users]);
    const { users } = container.get(Greeter, { autobind: true });
    users.name().then(async (first) => console.log(first, await users.name()));
  `;
  const args = ['--require', 'tsx/cjs', '-e', toJavaScript(program)];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT, timeout: 25_000 });
  expect(stdout).toBe('live cached\n');
});
