// The clients of estate/keys, declared as Clients.java declares them.
import { date, defineClient, fields, route } from 'feign-ts';

const returns = 'text';
const header = (name: string) => ({ returns, args: { text: { in: 'header', name } } }) as const;

const ROUTES = {
  get: route('GET /get/{reply}', { returns }),
  query: route('GET /query/{reply}?q={text}', { returns }),
  header: route('GET /header/{reply}', header('X-Tag')),
  cookie: route('GET /cookie/{reply}', header('Cookie')),
  post: route('POST /post/{reply}', { returns, body: true, consumes: 'text/xml' }),
  put: route('PUT /put/{reply}', { returns, body: true, consumes: 'text/plain' }),
  order: route('POST /order/{reply}', {
    returns,
    body: fields({ orderId: String, itemURL: String, placedAt: date() }),
  }),
};

export const CLIENTS = {
  stock: defineClient('stock', ROUTES),
  shelf: defineClient({ name: 'stock', contextId: 'shelf' }, ROUTES),
  price: defineClient({ name: 'price', url: '${estate.url:}' }, ROUTES),
  depot: defineClient('depot', ROUTES),
};

export function argumentOf(method: string, reply: string, text: string) {
  if (method === 'get') return { reply };
  if (method === 'order') return { reply, body: { orderId: '7', itemURL: 'u', placedAt: new Date(Number(text)) } };
  return method === 'post' || method === 'put' ? { reply, body: text } : { reply, text };
}
