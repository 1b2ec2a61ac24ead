import {
  CookieValue,
  FormField,
  Get,
  PathVariable,
  Post,
  QueryMap,
  RequestBody,
  RequestHeader,
  RequestParam,
  RequestPart,
} from 'feign-ts';
import { join } from 'node:path';
import { rejection, testFeign } from '../support';
import { callOn } from '../support/endpoint';
import { generated } from '../support/generated';
import { describeEstate, suiteServer } from '../support/spring-estate';
import { startSpring } from './estate/estate';

const TEXTS = ['a+b c', '%41%', 'a&b=c?d#e', 'a;b,c', '{x}$&', 'é中😀'];
const SOURCE = join(__dirname, 'estate/provider/src/main/java/estate/EchoService.java');

describeEstate('Spring MVC', (boot) => {
  const spring = suiteServer(() => startSpring('provider', { boot }));

  const on = (mapping: any, ...parameters: ParameterDecorator[]) =>
    callOn({ servers: [spring.address] }, mapping, parameters).call;

  test.each(TEXTS)('reads %s in a path, a query and a form', async (text) => {
    expect(await on(Get('/path/{value}'), PathVariable('value'))(text)).toEqual([text]);
    expect(await on(Get('/value'), RequestParam('q'))(text)).toEqual([text]);
    expect(await on(Post('/value'), FormField('q'))(text)).toEqual([text]);
  });

  test.each(['exploded', 'csv'] as const)('converts a list as %s, a date, a header and a cookie', async (format) => {
    const typed = on(
      Get('/typed'),
      RequestParam('ids', { format }),
      RequestParam('since'),
      RequestHeader('X-Count'),
      CookieValue('name'),
    );
    const values = [[1, 227490627192107008n], 1_700_000_000_123, 3, 'Zoë; x=1'] as const;
    expect(await typed(values[0], new Date(values[1]), values[2], values[3])).toEqual(values);
  });

  test('binds a nested object from a query and from a form', async () => {
    const filter = { address: { city: 'Köln' }, stops: [{ city: 'a' }, { city: 'b' }], tags: ['x', 'y'] };
    const given = { ...filter, labels: new Map([['k', 'v']]) };
    const bound = { ...filter, labels: { k: 'v' } };
    expect(await on(Get('/filter'), QueryMap())(given)).toEqual(bound);
    expect(await on(Post('/filter', { consumes: 'application/x-www-form-urlencoded' }), RequestBody())(given)).toEqual(
      bound,
    );
  });

  test('reads a long, a date and bytes in JSON', async () => {
    const order = { id: 227490627192107008n, placedAt: new Date(5), signature: Buffer.from([0, 255]), note: 'é😀' };
    const placedAt = `1970-01-01T00:00:00.005${boot === 3 ? '+00:00' : 'Z'}`;
    const echoed = { id: 227490627192107009n, placedAt, signature: 'AP8=', note: 'é😀' };
    expect(await on(Post('/order'), RequestBody())(order)).toEqual(echoed);
  });

  test('reads a file, a JSON part and a text part', async () => {
    const upload = on(Post('/upload'), RequestPart('file'), RequestPart('order'), FormField('note'));
    const file = new File([Buffer.from([0, 255])], 'résumé.pdf', { type: 'application/pdf' });
    expect(await upload(file, { id: 7 }, 'grüß')).toEqual(['résumé.pdf', 'application/pdf', 'AP8=', 7, 'grüß']);
  });

  test('its bare String is read, and its refusal is an HttpError', async () => {
    expect(await on(Get('/greeting', { returns: String }))()).toBe('grüß');
    expect(await on(Get('/greeting', { returns: 'text' }))()).toBe('grüß');
    expect((await rejection(on(Get('/value'))())).status).toBe(400);
  });

  test('is called by a client that is generated from its source', async () => {
    const { load, notes } = await generated(SOURCE, '--controllers', '--long=bigint');
    const echo: any = testFeign({ defaults: { url: spring.url } }).client(load().EchoService);
    expect(notes).toEqual([]);
    for (const text of TEXTS) expect([await echo.path(text), await echo.value(text)]).toEqual([[text], [text]]);
    const id = 227490627192107008n;
    expect(await echo.typed([1n, id], new Date(123), 3, 'Zoë')).toEqual([[1, id], 123, 3, 'Zoë']);
    const filter = { address: { city: 'Köln' }, stops: [{ city: 'a' }], labels: { k: 'v' }, tags: ['x', 'y'] };
    expect(await echo.filter(filter)).toEqual(filter);
    const order = { id, placedAt: new Date(5), signature: Buffer.from([0, 255]), note: 'é😀' };
    expect(await echo.order(order)).toEqual({ ...order, id: id + 1n });
    const file = new File(['a'], 'résumé.pdf', { type: 'application/pdf' });
    expect(await echo.upload(file, order, 'grüß')).toEqual(['résumé.pdf', 'application/pdf', 'YQ==', id, 'grüß']);
    expect(await echo.greeting()).toBe('grüß');
  });
});
