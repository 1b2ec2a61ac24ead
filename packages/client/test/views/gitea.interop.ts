import { basicAuth, defineClient, paginate, route, withResponse } from 'feign-ts';
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testFeign } from '../../../../test/support';
import { listOf } from '../../../../test/support/endpoint';
import {
  describeWith,
  findProgram,
  freePort,
  startServer,
  suiteFolder,
  type RealServer,
} from '../../../../test/support/real-servers';

const NOBODY = 65_534;
const args = { page: 'query', limit: 'query', q: 'query' } as const;
const Gitea = defineClient(
  { name: 'gitea', path: '/api/v1' },
  {
    create: route('POST /user/repos', { body: true }),
    open: route('POST /repos/ada/{repo}/issues', { body: true }),
    issues: route('GET /repos/ada/{repo}/issues', { args }),
    search: route('GET /repos/search', { args }),
  },
);

describeWith(['gitea', 'git'], 'Gitea, which links to its public address', () => {
  const folder = suiteFolder();
  let server: RealServer;
  const client = (): any =>
    testFeign({ defaults: { url: server.url, interceptors: [basicAuth('ada', 'a long phrase')] } }).client(Gitea);

  beforeAll(async () => {
    const port = await freePort();
    const config = join(folder.path, 'app.ini');
    const sections = {
      server: `HTTP_ADDR = 127.0.0.1\nHTTP_PORT = ${port}\nROOT_URL = https://git.invalid/\nDISABLE_SSH = true\nOFFLINE_MODE = true`,
      database: 'DB_TYPE = sqlite3',
      security: 'INSTALL_LOCK = true',
      'cron.update_checker': 'ENABLED = false',
    };
    writeFileSync(
      config,
      Object.entries(sections)
        .map(([name, keys]) => `[${name}]\n${keys}\n`)
        .join(''),
    );
    for (const path of [folder.path, config]) chmodSync(path, 0o777);
    // Gitea refuses to run as root.
    const uid = process.getuid?.() === 0 ? NOBODY : undefined;
    const options = { uid, cwd: folder.path, env: { ...process.env, HOME: folder.path } };
    const common = ['--config', config, '--work-path', folder.path];
    const run = (...words: string[]) => execFileSync(findProgram('gitea')!, [...words, ...common], options);
    run('migrate');
    run(
      'admin',
      'user',
      'create',
      '--username=ada',
      '--password=a long phrase',
      '--email=ada@git.invalid',
      '--must-change-password=false',
    );
    server = await startServer('gitea', ['web', ...common], { ...options, port });
  }, 120_000);
  afterAll(() => server?.stop());

  test('shows the headers of a reply, and gives all items of its lists', async () => {
    const gitea = client();
    for (const name of ['a', 'b', 'c']) await gitea.create({ body: { name } });
    const titles = Array.from({ length: 7 }, (_, index) => `issue ${index}`);
    for (const title of titles) await gitea.open({ repo: 'a', body: { title } });

    const { headers } = await withResponse<any>(gitea).issues({ repo: 'a', limit: 3 });
    expect([headers['x-total-count'], headers.link]).toEqual(['7', expect.stringContaining('<https://git.invalid/')]);
    for (const limit of [3, 7, 50]) {
      const issues = await listOf<any>(paginate(gitea, (own, page) => own.issues({ repo: 'a', limit, page })));
      expect(issues.map(({ title }) => title).sort()).toEqual(titles);
    }
    expect(await listOf(paginate(gitea, (own) => own.issues({ repo: 'b' })))).toEqual([]);
    const found = paginate(gitea, (own) => own.search({ limit: 2 }), { items: (page: any) => page.data });
    expect((await listOf<any>(found)).map(({ name }) => name)).toEqual(['a', 'b', 'c']);
  }, 60_000);
});
