import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { listen } from './support.mjs';

const CLIENT = `
  const ca = require('node:fs').readFileSync('cert.pem', 'utf8');
  const outcomeFor = async (servername) => {
    const feign = require('feign-ts').createFeign({ log() {}, services: { api: { servers: [process.argv[2]], tls: { ca, servername } } } });
    const call = () => feign.restTemplate.getForObject('http://api/', 'text').catch(() => 'refused');
    // The second connection may resume the session of the first.
    return [await call(), await call()].join('+');
  };
  Promise.all(['api.test', 'other.test', undefined].map(outcomeFor)).then((all) => (console.log(all.join()), process.exit()));
`;

for (const runtime of [process.execPath, 'node_modules/.bin/bun', 'old-bun/node_modules/.bin/bun']) {
  test(`a trusted certificate counts only for its own name, with ${runtime}`, async (t) => {
    const request =
      'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=api.test -addext subjectAltName=DNS:api.test';
    execFileSync('openssl', request.split(' '), { stdio: 'ignore' });
    const identity = { key: readFileSync('key.pem'), cert: readFileSync('cert.pem') };
    const url = await listen(
      t,
      createServer(identity, (_request, response) => response.writeHead(200, { connection: 'close' }).end('ok')),
    );
    writeFileSync('names.cjs', CLIENT);
    const { stdout } = await promisify(execFile)(runtime, ['names.cjs', url.replace('http', 'https')], {
      timeout: 60_000,
      env: { ...process.env, DO_NOT_TRACK: '1' },
    });
    assert.equal(stdout.trim(), 'ok+ok,refused+refused,refused+refused');
  });
}
