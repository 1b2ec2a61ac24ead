import { Controller, Get, Inject, Post } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { forwardHeaders } from 'feign-ts';
import { FeignExceptionFilter, FeignModule, type FeignModuleOptions } from 'feign-ts/nestjs';
import { backend, Items, reply, until, visit } from '../../client/test/scopes/support';
import { PLATFORMS, startApp, startContext } from './support';

describe.each(PLATFORMS)('on %s', (platform) => {
  async function setUp(requestScope: FeignModuleOptions['requestScope'], filter = new FeignExceptionFilter()) {
    const made = await backend();
    const ended: unknown[] = [];
    @Controller()
    class Front {
      constructor(@Inject(Items) private readonly items: any) {}

      @Get()
      read() {
        return this.items.read().finally(() => ended.push(1));
      }

      @Post()
      search() {
        return this.read();
      }
    }
    const items = {
      servers: [made.server.address],
      interceptors: [forwardHeaders(['x-user'])],
      retry: { backoff: false as const },
    };
    const imports = [FeignModule.forRoot({ requestScope, services: { items } }), FeignModule.forFeature([Items])];
    const app = await startApp(platform, {
      imports,
      controllers: [Front],
      providers: [{ provide: APP_FILTER, useValue: filter }],
    });
    return Object.assign(made, {
      app,
      ended,
      errors: () => [...app.logger.messages('error'), ...app.logger.messages('error', 'ExceptionsHandler')],
    });
  }

  test.each(['GET', 'POST'])('a read for a %s ends when the caller leaves, and that is no error', async (method) => {
    const { app, got, open, ended, errors, server } = await setUp(true);
    const leave = visit(app.url, { 'x-user': 'a', 'content-type': 'application/json' }, method);
    await got(1);
    leave();
    await until(() => open.size === 0 && ended.length === 1);
    await app.send('/missing');
    expect([server.last().headers['x-user'], errors()]).toEqual(['a', []]);
  });

  test("a trusted caller's deadline is obeyed, and it hears of used-up retries", async () => {
    const made = await setUp({ trustCallers: true });
    made.handler = reply(503);
    expect((await made.app.send('/', { headers: { 'x-request-timeout-ms': '0' } })).status).toBe(504);
    const { status, headers } = await fetch(made.app.url);
    expect([status, headers.get('x-retries-exhausted'), made.server.requests.length]).toEqual([502, '1', 2]);
  });

  test('the filter passes on the statuses that it is given, and nothing else of the reply', async () => {
    const made = await setUp(false, new FeignExceptionFilter({ passOn: [401, 404] }));
    const statusFor = async (status: number) => ((made.handler = reply(status, { secret: 1 })), made.app.send('/'));
    expect(await statusFor(401)).toMatchObject({ status: 401, body: { statusCode: 401, message: 'Unauthorized' } });
    expect([(await statusFor(404)).status, made.errors()]).toEqual([404, []]);
    expect([(await statusFor(403)).status, made.errors().length]).toEqual([502, 1]);
  });
});

test('bad options are refused at the start', async () => {
  await expect(startContext({ imports: [FeignModule.forRoot({ requestScope: { timeout: -1 } })] })).rejects.toThrow(
    /requestScope\.timeout/,
  );
  expect(() => new FeignExceptionFilter({ passOn: ['401' as any] })).toThrow(/passOn/);
});
