import { loadSpringConfig } from 'feign-ts/spring';
import { symlinkSync } from 'node:fs';
import { loadFiles, writeFiles } from './support';

const importing = (what: string) => `spring.config.import: ${what}\n`;

test('an import beats its file and earlier imports, and loses to a profile and the environment', () => {
  const { properties, sources, folder, warnings } = loadFiles(
    {
      'application.yml': `${importing('[sub/a.yml, "optional:none.yml", "${other:file:<here>b.properties}"]')}k: {a: 0, b: 0, c: 0, d: 0, e: 0, f: 0, g: 0}`,
      'sub/a.yml': `${importing('deep[.yml]')}k: {b: a, c: a, d: a, e: a, f: a, g: a}\nribbon.ReadTimeout: 5`,
      'sub/deep': 'k: {c: deep, d: deep}',
      'b.properties': 'k.d=b',
      'application-prod.yml': 'k: {e: prod, f: prod}',
      'sub/a-prod.yml': 'k.f: a-prod',
    },
    { profiles: 'prod', env: { K_G: 'env' } },
  );
  expect([...'abcdefg'].map((key) => properties[`k.${key}`])).toEqual(['0', 'a', 'deep', 'b', 'prod', 'a-prod', 'env']);
  expect([sources['defaults.readTimeout'], warnings]).toEqual([
    { file: `${folder}sub/a.yml`, line: 3, key: 'ribbon.ReadTimeout' },
    [],
  ]);
});

test('an import may choose profiles, stand in a profile, name a folder or come from the environment', () => {
  const extra = writeFiles({ 'x.yml': 'e: env' });
  const { properties } = loadFiles(
    {
      'config/application.yml': `${importing('classpath:/choose.yml')}---\nspring.config.activate.on-profile: eu\n${importing('more/*/')}---\nspring.config.activate.on-profile: us\n${importing('none.yml')}`,
      'choose.yml': 'spring.profiles.active: eu',
      'config/more/1/application.yml': 'a: 1\nb: 1',
      'config/more/2/application-eu.properties': 'b=2',
    },
    { env: { SPRING_CONFIG_IMPORT: `file:${extra}x.yml` } },
  );
  expect(properties).toMatchObject({ a: '1', b: '2', e: 'env' });
});

test('a config tree gives each file as a key, the way Kubernetes mounts them', () => {
  const tree = writeFiles({
    '..2026/token': 's3${cret}\n',
    'db/user': 'ada',
    big: 'x'.repeat(2 ** 20 + 1),
    pem: 'a\nb\n',
  });
  symlinkSync('..2026/token', `${tree}api.token`);
  symlinkSync('.', `${tree}loop`);
  const { defaults, properties, warnings } = loadFiles({
    'application.yml': `${importing(`configtree:${tree},optional:configtree:${tree}none/`)}feign.client.config.default.defaultQueryParameters.key: \${api.token}`,
  });
  expect([defaults, warnings]).toEqual([{ query: { key: 's3\\${cret}' } }, []]);
  expect(properties).toMatchObject({ 'db.user': 'ada', pem: 'a\nb\n' });
  expect(Object.keys(properties).filter((key) => /2026|loop|big/.test(key))).toEqual([]);
});

test.each(['pa${ss', 'a${b:${c}}d'])('the secret %s in a config tree keeps every character', (secret) => {
  const tree = writeFiles({ token: secret });
  const { defaults } = loadFiles({
    'application.yml': `${importing(`configtree:${tree}`)}feign.client.config.default.defaultQueryParameters.key: \${token}`,
  });
  expect(defaults).toEqual({ query: { key: secret.replaceAll('${', '\\${') } });
});

test('a file that is named keeps its place, though it is imported too', () => {
  const files = { 'feign.yml': 'k: feign', 'application.yml': `${importing('feign.yml')}k: app` };
  expect(loadFiles(files, {}, Object.keys(files))).toMatchObject({ properties: { k: 'app' }, warnings: [] });
});

test.each([
  'spring.config.import=optional:configserver:http://127.0.0.1:1',
  'spring.config.import=optional:nacos:a.yml',
  'spring.cloud.config.uri=http://127.0.0.1:1',
  'spring.cloud.nacos.config.server-addr=@nacos.address@',
])('loadSpringConfig leaves %s to fetchSpringConfig', (line) => {
  const warnings: string[] = [];
  loadSpringConfig(`${writeFiles({ 'a.properties': line })}a.properties`, {
    env: {},
    onWarning: (each) => warnings.push(each),
  });
  expect(warnings).toEqual([expect.stringContaining('Use fetchSpringConfig')]);
});

test("profiles' files beat those in config/, and included profiles add up", () => {
  const files = {
    'application.yml': 'spring.profiles.include: x',
    'config/application.yml': 'a: config\nb: config',
    'application-x.yml': 'a: x',
    'application-y.yml': 'b: y',
  };
  const { properties } = loadFiles(files, { env: { SPRING_PROFILES_INCLUDE: 'y' } }, Object.keys(files).slice(0, 2));
  expect(properties).toMatchObject({ a: 'x', b: 'y' });
});

test('spring.main.cloud-platform takes the place of what the variables say', () => {
  const text = (platform: string) =>
    `spring.main.cloud-platform: ${platform}\nk: plain\n---\nspring.config.activate.on-cloud-platform: kubernetes\nk: pod`;
  expect(loadFiles({ 'a.yml': text('kubernetes') }).properties.k).toBe('pod');
  expect(loadFiles({ 'a.yml': text('none') }, { env: { KUBERNETES_SERVICE_HOST: 'a' } }).properties.k).toBe('plain');
});
