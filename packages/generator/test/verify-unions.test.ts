import { verifyContract } from 'feign-ts/testing';
import { join } from 'node:path';
import { asJson, description, folderWith, fromDescription, gives, object, ref, TEXT } from './support';

const NUMBER = { type: 'number' };
const [MAIL, PHONE, POST] = [
  object({ mail: TEXT, note: TEXT }, 'mail'),
  object({ phone: TEXT, note: TEXT }, 'phone'),
  object({ zip: NUMBER }, 'zip'),
];
const documentOf = (schema: object) =>
  description(
    {
      '/a': {
        get: { operationId: 'read', ...gives(ref('Way')) },
        put: { operationId: 'send', requestBody: asJson(ref('Way')) },
      },
    },
    { Way: schema },
  );
const oneOf = (...members: object[]) => ({ oneOf: members });

test.each<[string, object, object, string[]]>([
  ['a variant comes first', oneOf(MAIL, PHONE), oneOf(POST, MAIL, PHONE), []],
  ['the variants swap places', oneOf(MAIL, PHONE), oneOf(PHONE, MAIL), []],
  ['a variant goes', oneOf(MAIL, PHONE, POST), oneOf(MAIL, POST), ['send']],
  [
    "a variant's field changes",
    oneOf(MAIL, PHONE),
    oneOf(MAIL, object({ phone: NUMBER, note: TEXT }, 'phone')),
    ['read', 'send'],
  ],
  ['an object gains a rival that lacks its fields', MAIL, oneOf(MAIL, POST), ['read']],
  ['a text may now be a number', TEXT, oneOf(TEXT, NUMBER), ['read']],
  ['a field may now be null', MAIL, object({ mail: { ...TEXT, nullable: true }, note: TEXT }, 'mail'), ['read']],
  ['an optional field goes', MAIL, object({ mail: TEXT }, 'mail'), ['send']],
  ['a text gets a list of values', object({ a: TEXT }), object({ a: { ...TEXT, enum: ['x'] } }), ['send']],
  ['an object becomes a map', MAIL, { additionalProperties: TEXT }, ['read', 'send']],
])('%s', async (_, before, after, broken) => {
  const { DefaultClient } = (await fromDescription(documentOf(before))).load();
  const found = await verifyContract(DefaultClient, join(folderWith({ 'api.json': documentOf(after) }), 'api.json'));
  expect([...new Set(found.map(({ methodName }) => methodName))]).toEqual(broken);
});
