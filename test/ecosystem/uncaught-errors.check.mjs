import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express from 'express';
import Fastify from 'fastify';
import { createFeign } from 'feign-ts';
import Koa from 'koa';
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { listen, serve } from './support.mjs';

async function nest(call, ...adapter) {
  class Failing {
    fail() {
      return call();
    }
  }
  Get()(Failing.prototype, 'fail', Object.getOwnPropertyDescriptor(Failing.prototype, 'fail'));
  Controller()(Failing);
  class App {}
  Module({ controllers: [Failing] })(App);
  return (await NestFactory.create(App, ...adapter, { logger: false })).listen(0, '127.0.0.1');
}

/** Each gives a server whose handler leaves the error of `call` uncaught, and the status that it then answers with. */
const FRAMEWORKS = {
  Express: [(call) => createServer(express().set('env', 'test').get('/', call)), 401],
  Fastify: [
    async (call) => {
      const app = Fastify().get('/', call);
      await app.ready();
      return app.server;
    },
    401,
  ],
  Koa: [(call) => createServer(Object.assign(new Koa(), { silent: true }).use(call).callback()), 401],
  'Nest on Express': [(call) => nest(call), 500],
  'Nest on Fastify': [(call) => nest(call, new FastifyAdapter()), 500],
};

for (const [name, [start, status]] of Object.entries(FRAMEWORKS)) {
  test(`an uncaught HttpError in ${name} passes on no header and nothing of the body`, async (t) => {
    const upstream = await serve(t, (_request, response) =>
      response
        .writeHead(401, {
          'set-cookie': 'sid=SECRET',
          'www-authenticate': 'Bearer realm="SECRET"',
          'x-auth-token': 'SECRET',
          'x-internal-node': 'SECRET',
          'content-type': 'application/json; SECRET=1',
          'content-encoding': 'gzip',
          'content-disposition': 'attachment; filename=SECRET',
          'transfer-encoding': 'chunked',
        })
        .end(gzipSync('{"message":"SECRET"}')),
    );
    const feign = createFeign();
    t.after(() => feign.close());
    const url = await listen(t, await start(() => feign.restTemplate.getForObject(upstream)));
    const response = await fetch(url);
    const body = await response.text();
    assert.equal(response.status, status);
    assert.equal(Number(response.headers.get('content-length')), Buffer.byteLength(body));
    assert.doesNotMatch([...response.headers, body].join(), /SECRET/);
  });
}
