import { bearerAuth, oauth2ClientCredentials, TransportError, type Interceptor } from 'feign-ts';
import { deadAddress, hang, rejection, reply, serve, until } from '../../../test/support';
import { fleet, heard, refused, simulated } from '../../../test/support/fleet';

const ok = reply(200, 'ok');
const touchy = { circuitBreaker: { volumeThreshold: 1 } };
const oauth2At = (origin: string) =>
  oauth2ClientCredentials({ tokenUrl: `${origin}/token`, clientId: 'a', clientSecret: 'b' });

function standing({ feign }: Pick<Awaited<ReturnType<typeof fleet>>, 'feign'>) {
  const { services, methods } = feign.snapshot();
  return {
    failures: services.api!.instances.reduce((sum, { failures }) => sum + failures, 0),
    ejected: services.api!.instances.filter(({ ejected }) => ejected).length,
    circuit: methods[0]!.circuit,
  };
}
const UNHARMED = { failures: 0, ejected: 0, circuit: 'closed' };

describe('another service that an attempt interceptor needs', () => {
  test('is a dead token endpoint: no instance is blamed or tried', async () => {
    const attemptInterceptors = [oauth2At(`http://${await deadAddress()}`)];
    const setup = await fleet([ok, ok, ok], { ...touchy, attemptInterceptors });
    const retries = heard(setup.feign, 'retry');
    for (let call = 0; call < 6; call++) {
      expect(await rejection(setup.api.get())).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: false });
    }
    expect(standing(setup)).toEqual(UNHARMED);
    expect(retries.filter(({ service }) => service === 'api')).toEqual([]);
  });

  test('dies after a 401: the instance that answered is not blamed', async () => {
    const issuer = await serve(reply(200, { access_token: 't' }));
    const setup = await fleet([(request, response) => issuer.stop().then(() => reply(401)(request, response))], {
      ...touchy,
      attemptInterceptors: [oauth2At(issuer.url)],
    });
    expect(await rejection(setup.api.get())).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
    expect(standing(setup)).toEqual(UNHARMED);
  });

  test("is called by the user's own code", async () => {
    const dead = await deadAddress();
    const token = bearerAuth(() => setup.feign.restTemplate.getForObject(`http://${dead}/token`, 'text'));
    const setup: any = await fleet([ok, ok], { ...touchy, attemptInterceptors: [token] });
    expect((await rejection(setup.api.get())).client).toBe('RestTemplate');
    expect(standing(setup)).toEqual(UNHARMED);
  });

  test('hangs past the deadline', async () => {
    const issuer = await serve(hang);
    const setup = await fleet([ok], { ...touchy, totalTimeout: 100, attemptInterceptors: [oauth2At(issuer.url)] });
    const failing = rejection(setup.api.get());
    await setup.clock.advance(100);
    expect(await failing).toMatchObject({ phase: 'total', sent: false });
    await setup.clock.advance(0);
    expect(standing(setup)).toEqual(UNHARMED);
  });
});

test("a deadline that passes in our own queue for a connection is not the instance's fault", async () => {
  const setup = await fleet(
    [hang],
    { ...touchy, maxConnections: 1 },
    { clients: { Api: { methods: { get: { totalTimeout: 50 } } } } },
  );
  setup.api.post().catch(() => {});
  await until(() => setup.counts()[0] === 1);
  const failing = rejection(setup.api.get());
  await setup.clock.advance(50);
  expect(await failing).toMatchObject({ phase: 'total', sent: false });
  expect(standing(setup)).toEqual(UNHARMED);
});

describe("an attempt interceptor's own error", () => {
  test("around the transport's hides nothing from retries and ejection", async () => {
    const wrapping: Interceptor = (request, next) =>
      next(request).catch((cause) => Promise.reject(new Error('mine', { cause })));
    const { api, behaviours, stats } = simulated(['a', 'b'], { attemptInterceptors: [wrapping] });
    behaviours.a = refused;
    expect([await api.post(), stats('a').ejected]).toEqual(['b', true]);
  });

  test('moves a call on if it is a TransportError, and counts only against an instance that got the request', async () => {
    const picky: Interceptor = async (request, next) => {
      if (request.instance!.id === 'a') throw new TransportError('not this one');
      const response = await next(request);
      if (request.instance!.id === 'b') throw new TransportError('a bad reply');
      return response;
    };
    const { api, stats } = simulated(['a', 'b', 'c'], {
      attemptInterceptors: [picky],
      rule: { choose: ([first]) => first },
    });
    expect([await api.get(), stats('a').failures, stats('b').failures]).toEqual(['c', 0, 1]);
  });
});

test.each(['interceptors', 'attemptInterceptors'])(
  'under OAuth2, a POST that was redirected to a 401 runs once, though one of the %s rebuilds the reply',
  async (place) => {
    const issuer = await serve(reply(200, { access_token: 't' }));
    const rebuilding: Interceptor = async (request, next) => {
      const { status, headers, body } = await next(request);
      return { status, headers: { ...headers }, body };
    };
    const { api, servers } = await fleet(
      [
        (request, response) =>
          (request.method === 'POST' ? reply(303, '', { location: '/done' }) : reply(401))(request, response),
      ],
      { [place]: [oauth2At(issuer.url), rebuilding] },
    );
    expect((await rejection(api.post({}))).status).toBe(401);
    expect(servers[0]!.requests.map(({ method }) => method)).toEqual(['POST', 'GET']);
  },
);

describe('isFailure is asked', () => {
  const copying: Interceptor = async (request, next) => ({ ...(await next(request)) });

  test.each<[string, () => number]>([
    ['a success', () => 200],
    ['a 500', () => 500],
    ['no reply', refused],
  ])('once for %s, with every stage that reads the verdict', async (_name, behaviour) => {
    const isFailure = jest.fn((_outcome, usual) => usual);
    const { feign, behaviours } = simulated(['a'], {
      isFailure,
      retry: false,
      circuitBreaker: true,
      hedge: { after: 'p50' },
      interceptors: [copying],
      attemptInterceptors: [copying],
    });
    behaviours.a = behaviour;
    const result = await feign.restTemplate.withFallback(() => 'fallback').getForObject('http://api/', 'text');
    expect([result, isFailure.mock.calls.length]).toEqual([_name === 'a success' ? 'a' : 'fallback', 1]);
  });

  test('again for a reply that an interceptor made up', async () => {
    const { feign } = simulated(['a'], {
      interceptors: [async (request, next) => ({ ...(await next(request)), status: 500 })],
    });
    expect(await feign.restTemplate.withFallback(() => 'fallback').getForObject('http://api/')).toBe('fallback');
  });
});
