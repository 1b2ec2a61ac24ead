// A client in TypeScript whose types can simply be stripped.
import { createFeign, defineClient, generic, date, route } from 'feign-ts';
import { createStubs } from 'feign-ts/testing';
import assert from 'node:assert/strict';

class User {
  id!: number;
  born!: Date;
}

// Exported, so that the compiler must be able to name its type in a declaration file.
export const UserClient = defineClient('users', {
  find: route('GET /users/{id}', { returns: generic(User, { born: date() }) }),
  save: route('PUT /users', { body: User, returns: 'void' }),
});
export const routes = { list: route('GET /users', { returns: [User] }) };

const stubs = createStubs();
stubs.method(UserClient, 'find').replies({ body: { id: 7, born: 0 } });
const users = createFeign(stubs.options()).client(UserClient);
const user: User = await users.find({ id: 7 });
assert.equal(user.born.getTime(), 0);
// @ts-expect-error The id is required.
await assert.rejects(users.find({}), { code: 'FEIGN_ARGUMENT' });
console.log('done');
