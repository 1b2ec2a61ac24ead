// Gives the same bytes to us and to node:http.
import { get } from 'node:http';
import { createServer, type Socket } from 'node:net';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { listen, testFeign } from '../../../test/support';

const ERROR = 'an error';
const OK = 'HTTP/1.1 200 OK\r\n';
const CHUNKED = `${OK}transfer-encoding: chunked\r\n\r\n`;
const withHeaders = (...lines: string[]) =>
  `${OK}${lines.map((line) => `${line}\r\n`).join('')}content-length: 2\r\n\r\nok`;
const compressed = (coding: string, bytes: Buffer) =>
  `${OK}content-encoding: ${coding}\r\ncontent-length: ${bytes.length}\r\n\r\n${bytes.toString('latin1')}`;
const reading = (headers: object = {}, body = 'ok', status = 200) => ({ status, headers, body });

/** Both read these alike. */
const LEGAL: Record<string, string> = {
  'a length': withHeaders(),
  'a length with leading zeros and spaces': `${OK}Content-Length:   002  \r\n\r\nok`,
  'chunks with an extension, upper-case hex and a trailer': `${CHUNKED}A;x=1\r\n0123456789\r\n0\r\nx-sum: 1\r\n\r\n`,
  'a body that ends with the connection': `${OK}\r\nok`,
  'HTTP/1.0': 'HTTP/1.0 200 OK\r\n\r\nok',
  'no reason phrase': 'HTTP/1.1 200\r\ncontent-length: 2\r\n\r\nok',
  'the status 999': 'HTTP/1.1 999 Denied\r\ncontent-length: 2\r\n\r\nno',
  'a line break before the status': `\r\n${withHeaders()}`,
  'an unasked 100': `HTTP/1.1 100 Continue\r\n\r\n${withHeaders()}`,
  'several interim replies, with headers': `HTTP/1.1 100 Continue\r\nx-a: 1\r\n\r\nHTTP/1.1 102 Processing\r\n\r\nHTTP/1.1 103 Hints\r\nlink: </a>\r\n\r\n${withHeaders()}`,
  'a 204 with a length': 'HTTP/1.1 204 No Content\r\ncontent-length: 20\r\n\r\n',
  'a 304 with a length': 'HTTP/1.1 304 Not Modified\r\ncontent-length: 20\r\n\r\n',
  'a 304 that says chunked': 'HTTP/1.1 304 Not Modified\r\ntransfer-encoding: chunked\r\n\r\n',
  'a 205 with no bytes': 'HTTP/1.1 205 Reset Content\r\ncontent-length: 0\r\n\r\n',
  'an empty header': withHeaders('x-a:', 'x-b: 1'),
  'spaces around a value': withHeaders('x-a: \t 1 2 \t'),
  'a repeated header': withHeaders('x-a: 1', 'X-A: 2', 'set-cookie: a=1', 'set-cookie: b=2'),
  'one cookie': withHeaders('set-cookie: a=1; Expires=Thu, 01 Jan 2099 00:00:00 GMT'),
  'a repeated single header': withHeaders(
    'etag: "a"',
    'etag: "a"',
    'retry-after: 1',
    'retry-after: 2',
    'content-type: text/plain',
    'content-type: text/plain',
  ),
  'bytes that are not ASCII': withHeaders('x-a: K\xf6ln', 'x-b: voil\xc3\xa0'),
  'headers named like members of Object': withHeaders('constructor: 1', 'tostring: 2', 'hasownproperty: 3'),
  'a charset in Content-Encoding': withHeaders('content-encoding: utf-8'),
  '500 headers': withHeaders(...Array.from({ length: 500 }, (_item, index) => `x-${index}: ${index}`)),
};

/** Both refuse these. */
const BROKEN: Record<string, string> = {
  'no HTTP': 'SSH-2.0\r\n\r\n',
  nothing: '',
  'headers that break off': `${OK}content-le`,
  'only an interim reply': 'HTTP/1.1 100 Continue\r\n\r\n',
  'a status of two digits': 'HTTP/1.1 20 OK\r\n\r\n',
  'a body shorter than its length': `${OK}content-length: 9\r\n\r\nok`,
  'the same, with connection: close': `${OK}connection: close\r\ncontent-length: 9\r\n\r\nok`,
  'a negative length': `${OK}content-length: -2\r\n\r\nok`,
  'two lengths that differ': `${OK}content-length: 1\r\ncontent-length: 2\r\n\r\nok`,
  // Browsers read these three. undici's parser cannot be made to, or only by a guess at where the body ends.
  'two lengths that agree': withHeaders('content-length: 2'),
  'a length beside chunks': `${OK}content-length: 2\r\ntransfer-encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n`,
  'a space before a colon': withHeaders('x-a : 1'),
  'a chunk size that is no number': `${CHUNKED}xyz\r\n`,
  'a chunk longer than its size': `${CHUNKED}1\r\nok\r\n0\r\n\r\n`,
  'no last chunk': `${CHUNKED}2\r\nok\r\n`,
  'the same, on a closing connection': `${OK}connection: close\r\ntransfer-encoding: chunked\r\n\r\n2\r\nok\r\n`,
  'a header with no colon': withHeaders('nonsense'),
  'an unasked upgrade': 'HTTP/1.1 101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: x\r\n\r\n',
  '300 kB of headers': withHeaders(`x-a: ${'a'.repeat(300_000)}`),
};

/** Every deliberate difference: the reply, what we make of it, and why. */
const DIFFERENT: Record<string, [reply: string, ours: unknown]> = {
  'browsers read 20 kB of headers': [withHeaders(`x-a: ${'a'.repeat(20_000)}`), reading({ 'x-a': 'a'.repeat(20_000) })],
  'browsers read lines that end in LF alone': [
    'HTTP/1.1 200 OK\nx-a: 1\ncontent-length: 2\n\nok',
    reading({ 'x-a': '1' }),
  ],
  'browsers read a space after a chunk size': [`${CHUNKED}2 \r\nok\r\n0\r\n\r\n`, reading()],
  'browsers read a control character in a value': [withHeaders('x-a: 1\x012'), reading({ 'x-a': '1\x012' })],
  'browsers read a folded line': [withHeaders('x-a: 1', ' 2'), reading({ 'x-a': '1 2' })],
  'browsers go by the last Content-Type': [
    withHeaders('content-type: text/html', 'content-type: text/plain'),
    reading({ 'content-type': 'text/plain' }),
  ],
  'we decode gzip after identity': [compressed('identity, GZIP', gzipSync('ok')), reading()],
  'we decode deflate without its header': [compressed('deflate', deflateRawSync('ok')), reading()],
  'we ignore bytes after the compressed data': [
    compressed('gzip', Buffer.concat([gzipSync('ok'), Buffer.alloc(9)])),
    reading(),
  ],
  'we refuse gzip that ends early': [compressed('gzip', gzipSync('ok').subarray(0, -4)), ERROR],
  'we refuse as text what is still in an unknown coding': [
    compressed('zstd', Buffer.from('28b52ffd0058110000', 'hex')),
    ERROR,
  ],
};

const ABOUT_THE_CONNECTION = ['content-length', 'transfer-encoding', 'connection'];
const withoutFraming = (headers: object) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !ABOUT_THE_CONNECTION.includes(name)));

async function byNode(url: string) {
  return new Promise((resolve) => {
    get(url, { agent: false }, (response) => {
      response.toArray().then(
        (chunks) =>
          resolve(reading(withoutFraming(response.headers), Buffer.concat(chunks).toString(), response.statusCode)),
        () => resolve(ERROR),
      );
    })
      .on('error', () => resolve(ERROR))
      .on('upgrade', (_response, socket) => (socket.destroy(), resolve(ERROR)));
  });
}

function byUs(url: string) {
  const { restTemplate } = testFeign({ defaults: { acceptStatus: () => true, retry: false } });
  return restTemplate.getForEntity(url, 'text').then(
    ({ status, headers, body }) => reading(withoutFraming(headers), body, status),
    (error) => (/^FEIGN_(?:TRANSPORT|DECODE)$/.test(error.code) ? ERROR : error),
  );
}

const WRITERS: Record<string, (socket: Socket, bytes: Buffer) => unknown> = {
  'at once': (socket, bytes) => socket.end(bytes),
  async 'in small pieces'(socket, bytes) {
    const size = Math.ceil(bytes.length / 150);
    for (let at = 0; at < bytes.length && socket.writable; at += size) {
      socket.write(bytes.subarray(at, at + size));
      await new Promise((resolve) => setImmediate(resolve));
    }
    socket.end();
  },
};

describe.each(Object.entries(WRITERS))('a reply that is written %s', (_name, write) => {
  async function both(reply: string) {
    const bytes = Buffer.from(reply, 'latin1');
    const { url } = await listen(
      createServer({ noDelay: true }, (socket) => socket.once('data', () => write(socket, bytes))),
    );
    return { ours: await byUs(url), nodes: await byNode(url) };
  }

  test.each(Object.entries(LEGAL))('with %s is read as node:http reads it', async (_title, reply) => {
    const { ours, nodes } = await both(reply);
    expect(nodes).not.toBe(ERROR);
    expect(ours).toEqual(nodes);
  });

  test.each(Object.entries(BROKEN))('with %s is refused by both', async (_title, reply) => {
    expect(await both(reply)).toEqual({ ours: ERROR, nodes: ERROR });
  });

  test.each(Object.entries(DIFFERENT))('differs on purpose: %s', async (title, [reply, expected]) => {
    const { ours, nodes } = await both(reply);
    expect(ours).toEqual(expected);
    // Releases of Node differ among themselves on folded lines.
    if (!title.includes('folded')) expect(nodes).not.toEqual(expected);
  });
});
