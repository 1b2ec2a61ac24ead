// `close()` lets a running call do all that it still needs.
import { defineClient, oauth2ClientCredentials, route, type Interceptor } from 'feign-ts';
import { z } from 'zod';
import { rejection, reply, serve, testFeign } from '../../../../test/support';

const Api = defineClient('api', {
  get: route('GET /', { args: { link: 'url' } }),
  post: route('POST /', { body: z.string().refine(async () => true) }),
});
const wait: Interceptor = async (request, next) => (await new Promise(setImmediate), next(request));

test.each(['a token', 'a shared request', 'the list of instances', 'an async schema', 'fetch'])(
  'it waits for a call that needs %s',
  async (need) => {
    const server = await serve(reply(200, { access_token: 't' }));
    const oauth = oauth2ClientCredentials({ tokenUrl: server.url, clientId: 'a', clientSecret: 'b' });
    const feign = testFeign({
      discovery: { instances: async () => (await new Promise(setImmediate), [server.address]) },
      services: {
        api: { interceptors: need === 'a token' ? [wait, oauth] : [wait], coalesce: need === 'a shared request' },
      },
    });
    const api = feign.client(Api);
    const start = () => {
      if (need === 'fetch') return feign.fetch('http://api/').then((response) => response.json());
      if (need === 'an async schema') return api.post({ body: 'a' });
      return api.get({ link: need === 'the list of instances' ? server.url : undefined });
    };
    const [result] = await Promise.all([start(), feign.close()]);
    expect(result).toEqual({ access_token: 't' });
    expect((await rejection(start())).code).toBe('FEIGN_CLOSED');
  },
);
