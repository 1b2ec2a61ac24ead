import { join } from 'node:path';
import {
  asJson,
  calling,
  command,
  description,
  filesIn,
  folderWith,
  fromDescription,
  gives,
  object,
  ref,
  TEXT,
} from './support';

const feed = {
  responses: { 200: { content: { 'application/json': { schema: ref('Feed') }, 'text/event-stream': {} } } },
};
const paths = {
  '/pets': {
    get: { tags: ['pets'], operationId: 'list-pets', ...gives(ref('Pet')) },
    post: { tags: ['pets', 'admin'], operationId: 'add_pet', requestBody: asJson(ref('NewPet')) },
    put: { tags: ['pets'], operationId: 'AddPet' },
  },
  '/feed': { get: { tags: ['news'], operationId: 'get-feed', ...feed } },
  '/odd/{id}': {
    get: { tags: ['odd'], operationId: 'odd', security: [{ key: [] }], callbacks: { done: {} }, ...gives(ref('Gone')) },
  },
  '/broken': { $ref: '#/nowhere' },
};
const schemas = {
  Pet: object({ owner: ref('Owner') }),
  Owner: object({ name: TEXT }),
  NewPet: object({ name: TEXT }),
  Feed: object({ a: TEXT }),
  Unused: TEXT,
};
const api = description(paths, schemas, { webhooks: { born: {} } });

/** The methods and the types in generated files. */
function namesIn(files: Record<string, string>) {
  return Object.entries(files).flatMap(([path, text]) => {
    const [, folder, name] = /^(\w+).(\w+)\.ts$/.exec(path) ?? [];
    if (folder === 'models') return name!;
    return folder === 'clients' ? Array.from(text.matchAll(/^ {2}(\w+)\(/gm), ([, method]) => `${name}.${method}`) : [];
  });
}

test.each([
  ['list-pets', ['PetsClient.listPets', 'Owner', 'Pet']],
  ['listPets', ['PetsClient.listPets', 'Owner', 'Pet']],
  ['add_pet', ['AdminClient.addPet', 'PetsClient.addPet', 'NewPet']],
  ['AdminClient.addPet', ['AdminClient.addPet', 'NewPet']],
  ['addPet2', ['PetsClient.addPet2']],
  ['getFeedStream', ['NewsClient.getFeed', 'NewsClient.getFeedStream', 'Feed']],
])('--only %s writes only what that needs, and says nothing of the rest', async (only, names) => {
  const { files, notes, said } = await fromDescription(api, `--only=${only}`);
  expect([namesIn(files), notes, said]).toEqual([names, [], expect.stringMatching(/^Generated [^\n]*changed\.$/)]);
});

test('--only mixes tags, methods of those tags and wildcards', async () => {
  const { files, notes } = await fromDescription(api, '--only=news,get-feed,list*');
  expect(namesIn(files)).toEqual([
    'NewsClient.getFeed',
    'NewsClient.getFeedStream',
    'PetsClient.listPets',
    'Feed',
    'Owner',
    'Pet',
  ]);
  expect(notes).toEqual([expect.stringContaining('The path /broken is left out')]);
});

test('--only names the method that was likely meant', async () => {
  await expect(fromDescription(api, '--only=listPts')).rejects.toThrow(/names no client, tag or method.*listPets/);
});

test.each([
  ['list-pets=all', 'listPets', ['PetsClient.all']],
  ['listPets=all', 'all', ['PetsClient.all']],
  ['AdminClient.add_pet=add', 'add_pet', ['AdminClient.add', 'PetsClient.addPet']],
  ['addPet2=replace', 'addPet2', ['PetsClient.replace']],
  ['get-feed=news2', 'news', ['NewsClient.news2', 'NewsClient.news2Stream']],
  ['getFeedStream=watch', 'watch', ['NewsClient.getFeed', 'NewsClient.watch']],
])('--rename %s', async (rename, only, methods) => {
  const { files, notes } = await fromDescription(api, `--rename=${rename}`, `--only=${only}`);
  expect(namesIn(files).filter((name) => name.includes('.'))).toEqual(methods);
  expect(notes.join()).not.toContain('--rename');
});

test('a renamed method makes the same call', async () => {
  const { load } = await fromDescription(api, '--rename=list-pets=all');
  const { client, line } = await calling(load().PetsClient);
  await client.all();
  expect(line()).toBe('GET /pets');
});

test('the config file renames too', async () => {
  const config = { source: 'api.json', out: 'out', only: ['list-pets'], rename: { 'list-pets': 'all' } };
  const folder = folderWith({ 'api.json': api, 'config.json': config });
  await command('generate', '--config', join(folder, 'config.json'));
  expect(namesIn(filesIn(join(folder, 'out')))).toContain('PetsClient.all');
});

test('a new name must be free, and an old one that nothing has is reported', async () => {
  await expect(fromDescription(api, '--rename=list-pets=addPet')).rejects.toThrow('two methods named addPet');
  const { notes } = await fromDescription(api, '--only=listPets', '--rename=nope=other');
  expect(notes).toEqual([expect.stringContaining('--rename nope has no effect')]);
});
