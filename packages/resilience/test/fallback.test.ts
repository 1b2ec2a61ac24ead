import {
  FeignClient,
  Get,
  HttpError,
  PathVariable,
  remote,
  withOptions,
  type Fallback,
  type FallbackFactory,
  type FeignOptions,
  type ServiceSettings,
} from 'feign-ts';
import { deadAddress, rejection, reply, serve, testFeign, type Handler } from '../../../test/support';
import { heard } from '../../../test/support/fleet';

abstract class Base {
  @Get('/{id}') find(@PathVariable('id') id: string): Promise<any> {
    return remote(id);
  }
  @Get('/other') other(): Promise<any> {
    return remote();
  }
}

@FeignClient({ name: 'api', fallbackFactory: () => Causes })
abstract class WithFactory extends Base {}

class Causes implements FallbackFactory<WithFactory> {
  create(cause: Error): Fallback<WithFactory> {
    return { find: (id) => Promise.resolve({ id, cause }) };
  }
}

@FeignClient({ name: 'api', fallback: () => Spare })
abstract class WithFallback extends Base {}

class Spare extends Base {
  constructor(private readonly label = 'spare') {
    super();
  }
  override async find(id: string) {
    if (id === 'throw') throw new RangeError('from the fallback');
    return id === 'super' ? super.find(id) : `${this.label} ${id}`;
  }
}

async function setUp(handler: Handler, settings: ServiceSettings = {}, options: FeignOptions = {}) {
  const server = await serve(handler);
  const feign = testFeign({ services: { api: { servers: [server.address], ...settings } }, ...options });
  return { feign, factory: feign.client(WithFactory), plain: feign.client(WithFallback) };
}

test('a factory gets the HttpError of a 503, and its fallback the arguments', async () => {
  const { feign, factory } = await setUp(reply(503));
  const events = heard(feign, 'fallback');
  const result = await factory.find('7');
  expect(result).toEqual({ id: '7', cause: expect.any(HttpError) });
  const request = expect.objectContaining({ args: ['7'] });
  expect(events).toEqual([{ service: 'api', client: 'WithFactory', methodName: 'find', request, error: result.cause }]);
});

test('no reply, no instances and an open circuit reach the fallback', async () => {
  const causeUnder = async (settings: ServiceSettings) =>
    (await (await setUp(reply(200), settings)).factory.find('7')).cause.code;
  expect(await causeUnder({ servers: [await deadAddress()] })).toBe('FEIGN_TRANSPORT');
  expect(await causeUnder({ servers: [] })).toBe('FEIGN_NO_INSTANCES');
  expect(await causeUnder({ circuitBreaker: { forceOpen: true } })).toBe('FEIGN_CIRCUIT_OPEN');
  const { factory } = await setUp(reply(200), { maxConcurrent: 1 });
  expect((await Promise.all([factory.find('1'), factory.find('2')]))[1].cause.code).toBe('FEIGN_OVERLOAD');
});

test("a 4xx, a bad argument, an undecodable reply, an abort and an interceptor's error go to the caller", async () => {
  expect((await rejection((await setUp(reply(404))).plain.find('7'))).status).toBe(404);
  const { plain } = await setUp(reply(200, '{', { 'content-type': 'application/json' }));
  expect((await rejection(plain.find('..'))).code).toBe('FEIGN_ARGUMENT');
  expect((await rejection(plain.find('7'))).code).toBe('FEIGN_DECODE');
  expect(await rejection(withOptions(plain, { signal: AbortSignal.abort('gone') }).find('7'))).toBe('gone');
  expect(
    await rejection((await setUp(reply(200), { interceptors: [() => Promise.reject('mine')] })).plain.find('7')),
  ).toBe('mine');
});

test('the raw outcome decides, whatever an errorDecoder makes of it', async () => {
  const errorDecoder = ({ status }: HttpError) =>
    status === 500 ? new RangeError('mapped') : new HttpError('worse', { status: 503 });
  expect((await (await setUp(reply(500), { errorDecoder })).factory.find('7')).cause).toBeInstanceOf(RangeError);
  expect((await rejection((await setUp(reply(400), { errorDecoder })).factory.find('7'))).message).toBe('worse');
});

test('fallbackOn decides which errors reach it', async () => {
  const fallbackOn = (error: unknown) => error instanceof HttpError && error.status === 404;
  expect(await (await setUp(reply(404), { fallbackOn })).plain.find('7')).toBe('spare 7');
  expect((await rejection((await setUp(reply(500), { fallbackOn })).plain.find('7'))).status).toBe(500);
});

test('fallbackOn cannot let it answer a caller who has aborted', async () => {
  const { plain } = await setUp(reply(200), { fallbackOn: () => true });
  expect(await rejection(withOptions(plain, { signal: AbortSignal.abort('gone') }).find('7'))).toBe('gone');
});

test('an async fallbackOn is waited for, and does not count as yes', async () => {
  const fallbackOn: any = async (error: HttpError) => error.status === 404;
  expect(await (await setUp(reply(404), { fallbackOn })).plain.find('7')).toBe('spare 7');
  expect((await rejection((await setUp(reply(500), { fallbackOn })).plain.find('7'))).status).toBe(500);
});

test('where the fallback lacks the method, or only inherits its remote() body, the cause is rethrown', async () => {
  const { feign, factory, plain } = await setUp(reply(500));
  const events = heard(feign, 'fallback');
  expect((await rejection(factory.other())).status).toBe(500);
  expect((await rejection(plain.other())).status).toBe(500);
  expect(events).toEqual([]);
  expect((await rejection(plain.find('super'))).status).toBe(500);
  expect(await rejection(plain.find('throw'))).toBeInstanceOf(RangeError);
});

test('resolve builds the fallback, once and when it is first needed', async () => {
  const resolve = jest.fn(() => new Spare('injected'));
  const { plain } = await setUp(reply(500), {}, { resolve });
  expect(resolve).not.toHaveBeenCalled();
  expect([await plain.find('1'), await plain.find('2')]).toEqual(['injected 1', 'injected 2']);
  expect(resolve.mock.calls).toEqual([[Spare]]);
});
