import { defineClient, route } from 'feign-ts';
import { FeignModule, Implements } from 'feign-ts/nestjs';
import { PLATFORMS, startApp, startContext } from './support';

class Note {
  text!: string;
}

const NoteClient = defineClient(
  { name: 'notes', path: '/notes', fallback: { save: () => 'offline' } },
  {
    save: route('PUT /{id}?at={at}', {
      body: Note,
      args: { id: { type: Number }, at: { type: Date }, key: { in: 'header', required: true } },
    }),
  },
);

@Implements(NoteClient)
class NoteController {
  save(args: Parameters<InstanceType<typeof NoteClient>['save']>[0]) {
    return { id: args.id + 1, year: args.at?.getUTCFullYear(), isNote: args.body instanceof Note, key: args.key };
  }
}

test('a defined client is injected, with its fallback', async () => {
  const { app } = await startContext({
    imports: [FeignModule.forRoot({ ready: 'skip' }), FeignModule.forFeature([NoteClient])],
  });
  expect(await app.get(NoteClient).save({ id: 1, key: 'k', body: { text: '' } })).toBe('offline');
});

test.each(PLATFORMS)('and served on %s, with its object argument put together', async (platform) => {
  const { client, send } = await startApp(platform, { controllers: [NoteController] });
  expect(await client(NoteClient).save({ id: 1, at: new Date(0), key: 'k', body: { text: '' } })).toEqual({
    id: 2,
    year: 1970,
    isNote: true,
    key: 'k',
  });
  const put = (path: string, headers: object) =>
    send(path, { method: 'PUT', body: '{}', headers: { 'content-type': 'application/json', ...headers } });
  expect([(await put('/notes/x', { key: 'k' })).status, (await put('/notes/1', {})).body.message]).toEqual([
    400,
    "the header 'key' is required",
  ]);
});
