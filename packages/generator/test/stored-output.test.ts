// Users commit what the generator writes, so the output of each released format must keep running.
import { join } from 'node:path';
import { calling, command, filesIn, folderWith, javaTree, load, reply, strictErrors } from './support';

const FILES = jest.requireActual<Record<string, string>>('./output-version-1.json');

test('the output of version 1 compiles and runs', async () => {
  const out = folderWith({ ...FILES, 'package.json': { type: 'module' } });
  expect(strictErrors([out])).toEqual([]);
  const order =
    '{"price":1.10,"at":"2024-03-05T10:00:00Z","local":"2024-03-05T10:00:00.000","payment":{"type":"Card","until":"2024-03-05"}}';
  const answer = reply(200, `{"code":0,"data":${order}}`, { 'content-type': 'application/json' });
  const { client, line, sent } = await calling(load(join(out, 'index.ts')).Api, answer);
  const read = await client.put(1, [], {});
  expect(read).toMatchObject({ price: '1.10', payment: { until: new Date('2024-03-05') } });
  await client.put(7, ['a,b'], read);
  expect([line(), sent()]).toEqual(['POST /orders/7?tag=a%2Cb', order]);
});

test('a new run replaces the output of version 1', async () => {
  const out = folderWith(FILES);
  await command(
    'generate',
    javaTree({ A: '@FeignClient("a") interface A { @GetMapping("/a") void a(); }' }),
    '--out',
    out,
  );
  expect(Object.keys(filesIn(out))).toEqual(['clients/A.ts', 'index.ts']);
});
