import { loadSpringConfig } from 'feign-ts/spring';
import { errorOf, loadFiles, loadLines, loadYaml } from './support';

describe('precedence', () => {
  test('a later file wins key by key, and replaces a list whole', () => {
    const files = {
      'a.yml': 'ribbon: { ReadTimeout: 1, ConnectTimeout: 2, listOfServers: ["a:1", "b:2"] }',
      'b.properties': 'ribbon.read-timeout=3\nribbon.listOfServers[0]=c:3',
    };
    const { defaults, warnings } = loadFiles(files, {}, Object.keys(files));
    expect([defaults, warnings]).toEqual([{ readTimeout: 3, connectTimeout: 2, servers: ['http://c:3'] }, []]);
  });

  const files = {
    'application.yml': [
      'spring.profiles: { active: dev, group.prod: [eu] }\nribbon.ReadTimeout: 1',
      'spring.profiles: dev\nribbon.ReadTimeout: 2',
      "spring.config.activate.on-profile: 'eu & !dev'\nribbon.ReadTimeout: 3",
    ].join('\n---\n'),
    'application-qa.properties':
      'ribbon.ReadTimeout=4\n#---\nspring.config.activate.on-profile=eu\nribbon.ReadTimeout=5',
    'application-load.yaml': 'ribbon.ReadTimeout: 6',
  };

  test.each([
    [{}, 2],
    [{ profiles: [] }, 1],
    [{ profiles: 'prod' }, 3],
    [{ profiles: ['dev', 'qa'] }, 4],
    [{ profiles: 'qa, eu' }, 5],
    [{ profiles: ['qa', 'load'] }, 6],
    [{ profiles: ['load', 'qa'] }, 4],
    [{ env: { SPRING_PROFILES_ACTIVE: 'qa' } }, 4],
    [{ profiles: 'qa', env: { RIBBON_READTIMEOUT: '7' } }, 7],
    [{ env: { RIBBON_READ_TIMEOUT: '8' } }, 8],
    [{ env: { SPRING_APPLICATION_JSON: '{"ribbon":{"ReadTimeout":9}}' } }, 9],
  ])('%j takes its value from place %i', (options, readTimeout) => {
    expect(loadFiles(files, options).defaults).toEqual({ readTimeout });
  });

  test('a variable reaches a service or a client that the files name, or makes one', () => {
    const env = {
      USERSERVICE_RIBBON_READTIMEOUT: '2',
      STOCK_API_RIBBON_LISTOFSERVERS: 'a:1',
      FEIGN_CLIENT_CONFIG_MYCLIENT_READTIMEOUT: '4',
    };
    const { services, clients } = loadLines(
      ['user-service.ribbon.ReadTimeout=1', 'feign.client.config.myClient.readTimeout=3'],
      { env },
    );
    expect(services).toEqual({ 'user-service': { readTimeout: 2 }, 'stock-api': { servers: ['http://a:1'] } });
    expect(clients).toEqual({ myClient: { readTimeout: 4 } });
  });
});

test.each([
  'ribbon:\n  MaxAutoRetries: 2',
  'ribbon.max-auto-retries: "2"',
  'RIBBON:\n  max_auto_retries: 2 # два',
  '\ufeffribbon:\r\n  maxAutoRetries:   2  \r\n',
  'base: &base { MaxAutoRetries: 2 }\nribbon:\n  <<: *base',
  'n: ${missing:${other:2}}\nribbon.MaxAutoRetries: ${n}',
  Buffer.from('\ufeffribbon.MaxAutoRetries: 2', 'utf16le'),
  Buffer.from('# caf\xe9\nribbon.MaxAutoRetries: 2', 'latin1'),
])('YAML spelt as %j', (text) => {
  const { defaults, warnings } = loadYaml(text);
  expect([defaults, warnings]).toEqual([{ retry: { sameInstance: 2 } }, []]);
});

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (text: string) => Buffer.from(text, 'latin1');

describe.each([
  ['application.properties', '='],
  ['application.yml', ': '],
])('the values of %s', (name, is) => {
  const [first, second] = [`city${is}Köln\n`, `town${is}Århus\n`];
  test.each<[string, Buffer]>([
    ['UTF-8', Buffer.from(first + second)],
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${first}${second}`)],
    ['two joined files, each with a mark', Buffer.from(`\ufeff${first}\ufeff${second}`)],
    ['UTF-16LE', utf16(first + second)],
    ['UTF-16BE', utf16(first + second).swap16()],
    ['Latin-1', latin1(first + second)],
    ['Latin-1 with CRLF', latin1((first + second).replaceAll('\n', '\r\n'))],
    ['a line of UTF-8 and one of Latin-1', Buffer.concat([Buffer.from(`\ufeff${first}`), latin1(second)])],
  ])('are the same in %s', (_encoding, bytes) => {
    expect({ ...loadFiles({ [name]: bytes }).properties }).toEqual({ city: 'Köln', town: 'Århus' });
  });
});

test('a .properties file that is not UTF-8 is ISO-8859-1 as in Java, and not windows-1252', () => {
  expect(loadFiles({ 'application.properties': latin1('sign=a\x80b') }).properties.sign).toBe('a\x80b');
});

test.each([
  ['listOfServers = a:1 , https://b:2/api,'],
  ['listOfServers:a:1,\\\n   https://b:2/api'],
  ['listOfServers="a:1, https://b:2/api"'],
  ['listOfServers="a:1", "https://b:2/api"'],
  ['listOfServers[1]=https://b:2/api', 'listOfServers[0]=a:1'],
])('a list spelt as %j', (...lines) => {
  expect(loadLines(lines.map((line) => `ribbon.${line}`)).defaults.servers).toEqual(['http://a:1', 'https://b:2/api']);
});

test.each([
  ['1500', 1500],
  ['"1500"', 1500],
  ['5s', 5000],
  ['2m', 120_000],
  ['PT1.5S', 1500],
  ['0', false],
  ['', undefined],
])('the time %j is %j', (text, readTimeout) => {
  expect(loadLines([`ribbon.ReadTimeout=${text}`]).defaults.readTimeout).toBe(readTimeout);
});

test('keys that are none of our business fail no load, whatever they hold', () => {
  const { defaults, warnings } = loadYaml(
    [
      'version: @project.version@',
      'cycle: ${cycle}',
      'missing: ${nobody}',
      'open: ${never closed',
      'pattern: *.html',
      'path: "C:\\users"',
      'tag: !secret x',
      'helm: {{ .Values.x }}',
      '__proto__: { polluted: true }',
      'logging.level.com.netflix.ribbon: DEBUG',
      'ribbon.ReadTimeout: 5',
    ].join('\n'),
  );
  expect([defaults, warnings, ({} as any).polluted]).toEqual([{ readTimeout: 5 }, [], undefined]);
});

test.each([
  ['spring.config.activate.on-profiles: prod', {}, 'on-profiles has no effect'],
  ['a: 1', { SPRING_CONFIG_NAME: 'application.yml' }, 'SPRING_CONFIG_NAME names no file'],
])('%s under %j gets a warning, where Spring says nothing', (text, env, warning) => {
  expect(loadYaml(text, { env }).warnings).toEqual([expect.stringContaining(warning)]);
});

test('random values are made once for each key', () => {
  const { properties } = loadLines([
    'id=${random.value}',
    'again=${id}',
    'port=${random.int[5,6]}',
    'uuid=${random.uuid}',
  ]);
  expect(properties).toEqual({
    id: expect.stringMatching(/^[\da-f]{32}$/),
    again: properties.id,
    port: '5',
    uuid: expect.stringMatching(/^[\da-f-]{36}$/),
  });
});

describe('a ConfigError', () => {
  test.each([
    ['ribbon.ReadTimeout=hunter2', 'must be a time'],
    ["feign.client.config.a.defaultRequestHeaders.key='{cipher}hunter2'", 'quotes'],
    ['ribbon.ReadTimeout=5.000', 'must be a time'],
    ['ribbon.ReadTimeout=@timeout@', 'holds a build token'],
    ['ribbon.MaxAutoRetries=-1', 'must be a whole number from 0 to 100'],
    ['a.ribbon.listOfServers=ftp://u:hunter2@a', 'must be host:port'],
    ['eureka.client.service-url.defaultZone=http://u:hunter2@${host}/eureka', 'needs ${host}'],
    ['ribbon.ReadTimeout=${a}', 'has a placeholder cycle: a -> b -> a'],
    ['feign.client.config.a.defaultRequestHeaders.authorization=hunter2\\nx', 'cannot be sent'],
    ['resilience4j.circuitbreaker.instances.a.baseConfig=none', "names no entry of 'configs'"],
  ])('for %s has file, line and key, and no secret', (line, problem) => {
    const error = errorOf(() => loadLines(['a=${b}', 'b=${a}', line]));
    expect(error).toMatchObject({
      code: 'FEIGN_CONFIG',
      line: 3,
      file: expect.stringMatching(/application\.properties$/),
    });
    for (const part of ['application.properties:3', line.split('=')[0]!, problem])
      expect(error.message).toContain(part);
    expect(error.message).not.toContain('hunter2');
  });

  test('shows no part of a variable that looks like a placeholder', () => {
    const { message } = errorOf(() => loadLines(['ribbon.ReadTimeout=${PW}'], { env: { PW: 'a${hunter2}' } }));
    expect([message.includes('in PW'), message.includes('hunter2')]).toEqual([true, false]);
  });

  test('for broken YAML has its line, and none of its text', () => {
    expect(errorOf(() => loadYaml('a:\n\tpassword: hunter2')).message).toBe(
      'application.yml:2: this is not valid YAML: indent with spaces, not tabs',
    );
  });

  const laughs = Array.from({ length: 12 }, (_, level) => `l${level + 1}: &l${level + 1} [${`*l${level},`.repeat(9)}]`);
  const doubling = Array.from({ length: 40 }, (_, level) => `p${level + 1}: \${p${level}}\${p${level}}`);

  test.each([
    ['size', `# ${'x'.repeat(2 ** 20)}`, 'larger than the limit of 1048576 bytes'],
    ['aliases', ['l0: &l0 x', ...laughs].join('\n'), 'passes the limit of 50000 keys'],
    ['depth', `a: ${'['.repeat(100_000)}`, 'deeper than the limit of 64 levels'],
    ['placeholders', ['p0: x', ...doubling, 'ribbon.ReadTimeout: ${p40}'].join('\n'), 'expand past the limit'],
  ])('refuses a file past the limit of %s', (_name, text, problem) => {
    expect(errorOf(() => loadYaml(text))).toMatchObject({
      code: 'FEIGN_CONFIG',
      message: expect.stringContaining(problem),
    });
  });

  test('refuses a list in one line past the limit of keys', () => {
    expect(errorOf(() => loadLines(['a=1', `b[]=${','.repeat(50_000)}`])).message).toMatch(
      /properties:2: .* 50000 keys/,
    );
  });

  test('names a missing file and a wrong option', () => {
    expect(() => loadSpringConfig('missing.yml')).toThrow('missing.yml: there is no such file');
    expect(() => loadSpringConfig([], { profile: 'dev' } as never)).toThrow(
      "has no option 'profile'; it takes profiles",
    );
  });
});
