import { createFeign, date, fields, Get, isHttpError } from 'feign-ts';
import { inspect } from 'node:util';
import { rejection, reply } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

class Missing {}
class Problem {}

async function errorOf(status: number, body: unknown) {
  const errors = { 404: Missing, 409: fields({ since: date() }) };
  const { call } = await endpoint(Get('/', { errors }), [], reply(status, body), { errors: { '4xx': Problem } });
  return rejection(call());
}

test("an error's body is read as its status declares, and isHttpError tells which", async () => {
  const [missing, other, down] = [await errorOf(404, { id: 7 }), await errorOf(400, {}), await errorOf(500, {})];
  expect([missing.body, other.body, down.body]).toStrictEqual([
    Object.assign(new Missing(), { id: 7 }),
    new Problem(),
    expect.not.objectContaining({ id: 7 }),
  ]);
  expect([
    isHttpError(missing),
    isHttpError(missing, '4xx'),
    isHttpError(missing, 404, Missing),
    isHttpError(other, '4xx', Problem),
  ]).toEqual([true, true, true, true]);
  expect([
    isHttpError(missing, 400),
    isHttpError(missing, 404, Problem),
    isHttpError(down, 500, Problem),
    isHttpError(new Error()),
  ]).toEqual([false, false, false, false]);
});

test('it is masked as any other', async () => {
  const error = await errorOf(409, { since: 0, token: 'hunter2' });
  expect([isHttpError(error, 409, fields({ since: date() })), error.body.since]).toEqual([true, new Date(0)]);
  expect(inspect(error)).not.toContain('hunter2');
});

test.each([['<html>Not Found</html>'], [[1]], ['']])(
  'the body %j, which does not fit, stays as it came',
  async (body) => {
    const error = await errorOf(404, body);
    expect([error.status, error.body ?? '', isHttpError(error, 404, Missing)]).toEqual([404, body, false]);
  },
);

test.each([
  [{ notFound: Missing }, 'defaults.errors.notFound is not an HTTP status'],
  [{ 404: 'json' }, 'defaults.errors.404 is not valid'],
])('errors: %j is refused', (errors, message) => {
  expect(() => createFeign({ defaults: { errors } as never })).toThrow(message);
});
