import { All, Controller, Get, Inject, Param, Req, Res, UseInterceptors } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { HealthCheckService, TerminusModule } from '@nestjs/terminus';
import type { Feign } from 'feign-ts';
import { dashboard } from 'feign-ts/dashboard';
import { FEIGN, FeignExceptionFilter, FeignHealthIndicator, FeignModule } from 'feign-ts/nestjs';
import { reply, serve } from '../../../test/support';
import { runSample } from '../../../test/support/doc-samples';
import { Api } from '../../../test/support/fleet';
import { PLATFORMS, startApp } from './support';

describe.each(PLATFORMS)('on %s', (platform) => {
  async function start() {
    const upstream = await serve(reply(401, { secret: 'of the upstream' }, { 'set-cookie': 'a=1' }));
    const board = dashboard<any>({ authorize: ({ query }) => query.who === 'admin' });

    const { BigIntsAsText } = runSample('docs/nestjs.md', 'bigint');

    @Controller()
    class Routes {
      constructor(
        @Inject(Api) private readonly api: Api,
        @Inject(HealthCheckService) private readonly health: HealthCheckService,
        @Inject(FeignHealthIndicator) private readonly indicator: FeignHealthIndicator,
      ) {}

      @Get('call') call() {
        return this.api.get();
      }
      @Get('id') @UseInterceptors(BigIntsAsText) id() {
        return { id: 2n ** 60n };
      }
      @Get('ready/:critical') ready(@Param('critical') critical: string) {
        return this.health.check([() => this.indicator.check('feign', { critical: [critical] })]);
      }
      @All(['feign', 'feign/:page']) page(@Req() request: any, @Res() response: any) {
        return board.handler(request, response);
      }
    }

    const api = {
      servers: [upstream.address],
      circuitBreaker: { volumeThreshold: 1, windowCalls: 1, resetTimeout: 90_000 },
    };
    const setup = await startApp(platform, {
      imports: [
        FeignModule.forRoot({ services: { api }, plugins: [board] }),
        FeignModule.forFeature([Api]),
        TerminusModule,
      ],
      controllers: [Routes],
      providers: [{ provide: APP_FILTER, useClass: FeignExceptionFilter }],
    });
    return { ...setup, upstream, feign: setup.app.get<Feign>(FEIGN) };
  }

  test("the filter answers with a gateway's status, and passes nothing of the upstream on", async () => {
    const { url, upstream, logger } = await start();
    const seen = async () => {
      const response = await fetch(`${url}/call`);
      return [
        response.status,
        await response.json(),
        response.headers.get('set-cookie'),
        response.headers.has('retry-after'),
      ];
    };
    expect(await seen()).toEqual([502, { statusCode: 502, message: 'Bad Gateway' }, null, false]);
    upstream.handler = reply(500);
    await seen();
    expect(await seen()).toEqual([503, { statusCode: 503, message: 'Service Unavailable' }, null, true]);
    expect(logger.messages('error')).toEqual([expect.stringContaining('401'), expect.stringContaining('500')]);
    expect(logger.messages('warn')).toEqual([expect.stringContaining("The circuit for 'api' is open")]);
  });

  test('Terminus takes the indicator, which is down only for a critical service', async () => {
    const { send, feign } = await start();
    feign.circuit(Api, 'get').forceOpen();
    const troubles = { api: ['the circuit of Api#get is open'] };
    expect(await send('/ready/other')).toMatchObject({
      status: 200,
      body: {
        status: 'ok',
        info: {
          feign: { status: 'up', troubles: { ...troubles, other: [expect.stringContaining('no such service')] } },
        },
      },
    });
    expect(await send('/ready/api')).toMatchObject({
      status: 503,
      body: { error: { feign: { status: 'down', troubles } } },
    });
  });

  test("the dashboard mounts on a controller, and authorize gets the framework's request", async () => {
    const { send, feign } = await start();
    const force = (who: string) =>
      send(`/feign/change?method=Api%23get@api&action=force-open&who=${who}`, {
        method: 'POST',
        headers: { 'x-feign-dashboard': '1' },
      });
    expect(await send('/feign')).toMatchObject({ status: 200, body: expect.stringContaining('Api#get') });
    expect((await send('/feign/health')).body.status).toBe('UP');
    expect([(await force('guest')).status, (await force('admin')).status, feign.circuit(Api, 'get').state]).toEqual([
      403,
      200,
      'open',
    ]);
  });

  test('the recipe for bigints sends them as text', async () => {
    expect((await (await start()).send('/id')).body).toEqual({ id: '1152921504606846976' });
  });
});
