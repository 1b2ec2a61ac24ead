import { Get, ndjson, sse } from 'feign-ts';
import { rejection, reply } from '../../../test/support';
import { endpoint, listOf } from '../../../test/support/endpoint';

const bytesOf = (start: string, middle: number[], end: string) =>
  Buffer.from([...Buffer.from(start), ...middle, ...Buffer.from(end)]);

describe.each([
  ['', [0xe9], 'not valid utf-8 text'],
  [';charset=UTF-8', [0xe4, 0xb8], 'not valid utf-8 text'],
  [';charset=GBK', [0xff], 'not valid gbk text'],
  [';charset=US-ASCII', [0xe9], 'not valid us-ascii text'],
  [';charset=windows-949', [0x8c, 0x63], 'not valid windows-949 text'],
  [';charset=MS949', [0xb0, 0xa1], "charset 'ms949' is unknown"],
])('a body%s with the bytes %j', (charset, bytes, problem) => {
  async function callFor(returns: any, type: string, body: Buffer, status = 200) {
    return (
      await endpoint(Get('', returns ? { returns } : {}), [], reply(status, body, { 'content-type': type + charset }))
    ).call;
  }
  const json = bytesOf('"', bytes, '"');

  test.each([
    ['text', 'text/plain', json],
    [undefined, 'application/json', json],
    [String, 'application/json', json],
    [ndjson(), 'application/x-ndjson', json],
    [sse(), 'text/event-stream', bytesOf('data: ', bytes, '!\n\n')],
  ])('is no result of form %#', async (returns, type, body) => {
    const call = await callFor(returns, type, body);
    expect(await rejection(call().then(listOf))).toMatchObject({
      name: 'DecodeError',
      message: expect.stringContaining(problem),
    });
  });

  test('is still bytes, and still the body of an error', async () => {
    expect(await (await callFor('bytes', 'text/plain', json))()).toEqual(json);
    const error = await rejection(
      (await callFor(undefined, 'application/json', bytesOf('{"code":7,"a":"', bytes, '  "}'), 400))(),
    );
    expect(error).toMatchObject({ status: 400, body: { code: 7 } });
  });
});
