import { Exclude, Expose, Type } from 'class-transformer';
import {
  date,
  defineClient,
  FeignClient,
  fields,
  Get,
  long,
  oneOf,
  optional,
  PathVariable,
  remote,
  route,
  Shape,
  sse,
  type RouteOptions,
} from 'feign-ts';
import { verifyContract } from 'feign-ts/testing';
import { join } from 'node:path';
import * as v from 'valibot';
import { z } from 'zod';
import { rejection, testFeign } from '../../../test/support';
import { folderWith } from '../../../test/support/generated';

const YAML = `openapi: 3.0.3
info: { title: Users, version: '1' }
paths:
  /users/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: integer, format: int64 } }]
    get:
      responses: { 200: { content: { application/json: { schema: { $ref: '#/components/schemas/User' } } } } }
  /users:
    get:
      parameters:
        - { name: team, in: query, required: true, schema: { type: string } }
        - { name: X-Tenant, in: header, required: true, schema: { type: string } }
      responses: { 200: { content: { application/json: { schema: { items: { $ref: '#/components/schemas/User' } } } } } }
    post:
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/User' } }
          application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/User' } }
      responses: { 204: {} }
  /wrapped:
    get:
      responses:
        200: { content: { application/json: { schema: { properties: { data: { $ref: '#/components/schemas/User' } } } } } }
components:
  schemas:
    User:
      required: [id, first_name]
      properties:
        id: { type: integer, format: int64 }
        first_name: { type: string }
        joined: { type: string, format: date-time }
        friends: { type: array, items: { $ref: '#/components/schemas/User' } }
        role: { type: string, enum: [admin, guest] }
        score: { type: number, nullable: true }
`;
const source = join(folderWith({ 'api.yaml': YAML }), 'api.yaml');

class User {
  @Shape(long()) id!: string;
  @Expose({ name: 'first_name' }) name = '';
  @Type(() => Date) joined?: Date;
  @Type(() => User) friends?: User[];
  role?: string;
  @Exclude() isSelected = false;
}

class Renamed {
  id = 0;
  firstName = '';
}

class Unseen {}

async function messages(line: string, options: RouteOptions = {}, settings = {}) {
  const found = await verifyContract(
    defineClient({ name: 'users', ...settings }, { call: route(line as 'GET /', options as never) }),
    source,
  );
  return found.map(({ message }) => message.replace(/^.*?: /, ''));
}

const LIST = { args: { team: 'query', 'x-tenant': 'header' } } as const;
const envelope = { data: 'data', ok: () => true };

test.each<[string, RouteOptions, object?]>([
  ['GET /users/{key}', {}],
  ['GET /users/7', { returns: optional(User) }],
  ['GET /users/{id}', { returns: 'text' }],
  ['GET /users/{id}', { returns: Renamed }, { naming: 'snake_case' }],
  ['GET /users/{id}', { returns: fields({ joined: date(), nick: optional(String) }) }],
  [
    'GET /users/{id}',
    {
      returns: z.object({
        id: z.number(),
        role: z.enum(['admin', 'guest']).optional(),
        joined: z.coerce.date().optional(),
      }),
    },
  ],
  [
    'GET /users/{id}',
    { returns: z.object({ role: z.enum(['admin']).catch('admin').optional(), score: z.number().nullish() }) },
  ],
  ['GET /users', { ...LIST, returns: [User] }],
  ['GET /users?team=a', {}, { headers: { 'X-Tenant': 't', 'x-other': 'o' } }],
  ['GET /users?team={name}', { args: { more: 'headerMap' } }],
  ['POST /users', { body: User }],
  ['POST /users', { body: true }],
  ['POST /users', { args: { id: 'field', first_name: 'field' } }],
  ['GET /wrapped', { returns: User }, { envelope }],
  ['GET /{id}', {}, { url: 'http://users.test/users' }],
  ['GET /${prefix:users}/{id}', {}],
])('%s with %p fits', async (...declaration) => {
  expect(await messages(...declaration)).toEqual([]);
});

test.each<[string, RouteOptions, (string | RegExp)[], object?]>([
  ['GET /user/{id}', {}, ['the route is gone. The nearest is GET /users/{id}']],
  ['GET /users/search', {}, [/the route is gone/]],
  ['GET /users/{id}', { returns: Renamed }, ["the reply's field 'firstName' is gone"]],
  ['GET /users/{id}', { returns: [User] }, ['the reply is an object, but the client reads an array']],
  [
    'GET /users/{id}',
    { returns: fields({ id: String }) },
    ["the reply's field 'id' is a whole number, but the client reads a string"],
  ],
  ['GET /users/{id}', { returns: z.object({ role: z.string() }) }, ["the reply's field 'role' may now be absent"]],
  ['GET /users/{id}', { returns: z.object({ role: z.enum(['admin']).optional() }) }, [/'role' may be 'guest', which/]],
  ['GET /users/{id}', { returns: z.object({ first_name: z.enum(['Ada']) }) }, [/'first_name' may be any other value/]],
  ['GET /users/{id}', { returns: z.object({ score: z.number().optional() }) }, [/'score' may now be null/]],
  ['GET /users/{id}', { returns: z.object({ score: z.int().nullish() }) }, [/'score' is a number with a fraction/]],
  ['GET /users/{id}', { returns: z.strictObject({ id: z.number() }) }, Array(5).fill(/unknown to the client's strict/)],
  ['GET /users/{id}', { returns: oneOf('role', { admin: Renamed }) }, ["the reply's field 'firstName' is gone"]],
  ['GET /users/{id}', { returns: sse(User) }, ['the reply is JSON, but the client reads a stream of events']],
  ['GET /users/{id}', { returns: Unseen }, [/cannot be compared, since the fields of Unseen cannot be seen/]],
  ['GET /users/{id}', { returns: v.object({ id: v.number() }) }, [/cannot be compared, since its schema gives no/]],
  ['GET /users/{id}', { returns: User }, [/no envelope with the field 'data'/], { envelope }],
  ['GET /users/{id}', { args: { verbose: 'query' } }, ["the query parameter 'verbose' is sent, but is not read"]],
  [
    'GET /users',
    {},
    ["the query parameter 'team' is required, but is not sent", "the header 'X-Tenant' is required, but is not sent"],
  ],
  ['POST /users', {}, ['a body is required, but is not sent']],
  [
    'POST /users',
    { body: Renamed },
    [
      "the body's field 'firstName' is sent, but is not read",
      "the body's field 'first_name' is required, but is not sent",
    ],
  ],
  [
    'POST /users',
    { body: z.object({ id: z.number(), first_name: z.string().optional(), role: z.enum(['root']) }) },
    [/'first_name' has become required/, /'role' no longer takes 'root'/],
  ],
  ['POST /users', { args: { id: 'part' } }, ['the body is read as JSON or a form, but the client sends multipart']],
])('%s with %p is reported', async (line, options, expected, settings = {}) => {
  expect(await messages(line, options, settings)).toEqual(
    expected.map((each) => (typeof each === 'string' ? each : expect.stringMatching(each))),
  );
});

test("a runtime's client is verified with that runtime's settings, and a finding has its line", async () => {
  @FeignClient({ name: 'users', path: '${base}' })
  abstract class Users {
    @Get('/{id}', { returns: Renamed })
    find(@PathVariable('id') id: number): Promise<Renamed> {
      return remote(id);
    }
  }
  const made = (settings: object) => testFeign({ properties: { base: '/users' }, defaults: settings }).client(Users);
  expect(await verifyContract([made({ naming: 'snake_case' })], source)).toEqual([]);
  expect(await verifyContract(made({}), source)).toEqual([
    {
      client: 'Users',
      methodName: 'find',
      message: expect.stringContaining("'firstName' is gone"),
      file: source,
      line: 27,
    },
  ]);
});

test.each<[unknown, unknown, object, RegExp]>([
  [[], source, {}, /at least one client/],
  [User, source, {}, /User, which has no remote method/],
  [undefined, undefined, {}, /needs a client or its class, but got undefined/],
  [null, 'missing.yaml', {}, /missing\.yaml: there is no such file/],
  [null, folderWith(), {}, /has no controller/],
  [null, source, { nameing: 'x' }, /Did you mean 'naming'/],
])('%p, %p and %j are refused', async (given, from, options, message) => {
  const clients = given === null ? defineClient('users', { call: route('GET /') }) : given;
  const error = await rejection(verifyContract(clients as object, from as string, options as never));
  expect([error.code, error.message]).toEqual(['FEIGN_CONFIG', expect.stringMatching(message)]);
});
