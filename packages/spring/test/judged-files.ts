// Files with the values that they must give. judged-files.test.ts holds us to them, and an interop test holds Spring.

export interface Judged {
  /** Text alone is application.yml. `classes/` is Spring's class path. */
  files: string | Record<string, string | Buffer>;
  env?: Record<string, string>;
  /** Values by their key, or a part of the error. `null` is a value that cannot be filled. */
  gives: Record<string, string | null | undefined> | string;
  /** A row in the manual's table of differences, and what Spring gives instead, on all generations or on one. */
  differs?: [topic: string, spring: Judged['gives'], boot?: number];
}

export const REFUSED = 'refused';
const LENIENT: [string, string] = ['files with which Spring does not start', REFUSED];

const importing = (what: string, rest = '') => `spring.config.import: ${what}\n${rest}`;
const onPlatform = (name: string) => `v: base\n---\nspring.config.activate.on-cloud-platform: ${name}\nv: there`;
const MOVED = { 'application.yml': 'v: base\nw: base', 'ext/application.yml': 'v: ext', 'own.yml': 'v: own' };
/** Config Server made this from 's' with the key 'k3y'. */
export const CIPHER = '{cipher}548e887052a610a2a5132ce3e002ec2cb13b572d840ff527a79df9f1668d2d97';
export const HEADER = 'spring.cloud.openfeign.client.config.default.default-request-headers.x-key';
export const BOOTSTRAP = { SPRING_CLOUD_BOOTSTRAP_ENABLED: 'true' };

export const JUDGED: Record<string, Judged> = {
  'quoted text that goes on at the indent of its key': {
    files: 'a:\n  b: "one\n  two"\n',
    gives: { 'a.b': 'one two' },
  },
  'quoted text that goes on at column 0': { files: 'a:\n  b: "one,\ntwo"\n', gives: { 'a.b': 'one, two' } },
  'quoted text that a backslash continues': { files: 'a:\n  b: "one\\\n  two"\n', gives: { 'a.b': 'onetwo' } },
  'quoted JSON that closes under its key': { files: `a:\n  b: '{\n    "x": 1\n  }'\n`, gives: { 'a.b': '{ "x": 1 }' } },
  'brackets that go on at any indent': {
    files: 'a:\n  b: [\n  1,\n2\n  ]\n  c: {\n    x: 1\n}\n  d: |\n    "e\n    f\n',
    gives: { 'a.b[1]': '2', 'a.c.x': '1', 'a.d': '"e\nf\n' },
  },
  'a comment with no space before it': { files: 'a: "x"#c\nb: [1]#c\n', gives: { a: 'x', 'b[0]': '1' } },
  'a key in brackets that is not the first': {
    files: 'm:\n  a: 1\n  [c.d]: 4\n',
    gives: { 'm.a': '1', 'm[c.d]': '4' },
    differs: ['a YAML key in brackets, without quotes', { 'm.a': '1', 'm[[c.d]]': '4' }],
  },
  'merged maps': { files: 'a: &a {x: 1, w: 1}\nb:\n  <<: *a\n  w: 2', gives: { 'b.x': '1', 'b.w': '2' } },
  'a quote that is never closed': { files: 'a: 1\nb: "x\nc: 2', gives: 'a closing quote' },
  'a tab as indentation': {
    files: 'a:\n\tb: 1',
    gives: 'application.yml:2: this is not valid YAML: indent with spaces',
  },
  'what YAML 1.1 takes for a boolean or a number': {
    files: 'a: on\nb: 010\nc: 1.10',
    gives: { a: 'on', b: '010', c: '1.10' },
    differs: ['`on`, `010` and `1.10` in a local YAML file', { a: 'true', b: '8', c: '1.1' }],
  },
  'an empty map, and a null in JSON': {
    files: { 'application.yml': 'a: base\nb: base', 'config/application.yml': 'a: {}' },
    env: { SPRING_APPLICATION_JSON: '{"b": null}' },
    gives: { a: '', b: '' },
    differs: ['`{}` in YAML, and `null` in `SPRING_APPLICATION_JSON`', { a: 'base', b: 'base' }, 3],
  },
  'a key with a part outside ASCII': {
    files: 'ü:\n  "[a]": own\n"[a]": other',
    gives: { 'ü[a]': 'own' },
    differs: ['a key outside ASCII', { 'ü[a]': 'other' }],
  },
  'a key that stands twice': { files: 'a: 1\na: 2', gives: { a: '2' }, differs: LENIENT },
  'a build token': { files: 'a: @project.version@', gives: { a: '@project.version@' }, differs: LENIENT },

  'a list in one line of properties': { files: { 'application.properties': 'a[]=x, y' }, gives: { 'a[1]': 'y' } },
  'a divider next to a comment': {
    files: { 'application.properties': 'a=1\n#---\n# note\nspring.config.activate.on-profile=other' },
    gives: { a: '1' },
    differs: ['`#---` next to a comment', { a: undefined }],
  },
  'properties in Latin-1': { files: { 'application.properties': Buffer.from('a=é', 'latin1') }, gives: { a: 'é' } },
  'properties in UTF-8': {
    files: { 'application.properties': 'a=é' },
    gives: { a: 'é' },
    differs: ['a `.properties` file in UTF-8', { a: 'Ã©' }],
  },

  'variables that mean no key': {
    files: 'baseurl: file\na: ${username:no}\nb: ${DB_HOST:no}\nc: ${FOO:no}\nd: ${X:no}',
    env: { BASE_URL: '1', USER_NAME: '1', DBHOST: '1', foo: '1', _X: '1' },
    gives: { baseurl: 'file', a: 'no', b: 'no', c: 'no', d: 'no' },
  },
  'two variables for one key': {
    files: 'v: ${my.api-key}',
    env: { MY_API_KEY: '2', MY_APIKEY: '1' },
    gives: { v: '1' },
  },
  'a placeholder that is not in lower case': {
    files: 'my.api-key: a\nmy.baseUrl: b\nv: ${my.apiKey:no} ${my.base-url:no}',
    env: { MY_BASE_URL: 'variable' },
    gives: { v: 'no variable', 'my.baseUrl': 'b', 'my.base-url': 'variable' },
  },
  'such a placeholder without a default': {
    files: 'my.api-key: a\nv: ${my.apiKey}',
    gives: { v: 'a' },
    differs: [LENIENT[0], { v: null }],
  },
  'a placeholder inside one that is never closed': { files: 'a: 1\nv: ${b:${a}', gives: { v: '${b:1' } },
  'a system property': {
    files: 'v: ${java.specification.name:none}',
    gives: { v: 'none' },
    differs: ["Java's system properties", { v: 'Java Platform API Specification' }],
  },

  'a cipher': { files: `a: '${CIPHER}'\nb: <\${a}>`, env: { ENCRYPT_KEY: 'k3y' }, gives: { a: 's', b: '<s>' } },
  'a cipher in a variable': { files: 'encrypt.key: k3y\na: ${SECRET}', env: { SECRET: CIPHER }, gives: { a: 's' } },
  'a cipher without its key': { files: `${HEADER}: '${CIPHER}'`, gives: `application.yml:1: ${HEADER} is encrypted` },
  'a cipher with another key': {
    files: `a: '${CIPHER}'\n${HEADER}: \${a:none}`,
    env: { ENCRYPT_KEY: 'other' },
    gives: 'refers to a, which is encrypted, and encrypt.key does not open it',
  },
  'a cipher that nothing uses': { files: `a: '${CIPHER}'\nb: 1`, gives: { a: null, b: '1' }, differs: LENIENT },

  'imports in a circle': {
    files: {
      'application.yml': importing('a.yml'),
      'a.yml': importing('b.yml', 'v: a'),
      'b.yml': importing('a.yml', 'v: b'),
    },
    gives: { v: 'b' },
  },
  'a file that two import': {
    files: {
      'application.yml': importing('a.yml, b.yml'),
      'a.yml': importing('c.yml'),
      'b.yml': importing('c.yml', 'v: b'),
      'c.yml': 'v: c',
    },
    gives: { v: 'c' },
  },
  'a missing import': { files: importing('none.yml'), gives: 'application.yml:1: spring.config.import names none.yml' },
  'an import under the working directory': {
    files: { 'application.yml': importing('optional:file:${user.dir}/own.yml'), 'own.yml': 'v: own' },
    gives: { v: 'own' },
  },
  'an import that a profile file names': {
    files: { 'application.yml': importing('${name}.yml'), 'application-default.yml': 'name: own', 'own.yml': 'v: own' },
    gives: { v: 'own' },
    differs: LENIENT,
  },
  'a relative import on the class path': {
    files: {
      'classes/application.yml': importing('classpath:a.yml'),
      'classes/a.yml': importing('b.yml'),
      'classes/b.yml': 'v: beside',
      'b.yml': 'v: working directory',
    },
    gives: { v: 'beside' },
    differs: ['a relative import in `classpath:name.yml`', { v: 'working directory' }],
  },
  'a secret that looks like a placeholder': {
    files: { 'application.yml': importing('configtree:secrets/', 'a: 1'), 'secrets/v': 'x${a}\n' },
    gives: { v: 'x${a}' },
  },
  'a profile file with no file of its own beside it': {
    files: { 'application.yml': 'v: base', 'config/application-default.yml': 'v: config' },
    gives: { v: 'base' },
    differs: ['which files are read', { v: 'config' }],
  },
  'a document under spring.profiles': {
    files: 'v: 1\n---\nspring.profiles: default\nv: 2',
    gives: { v: '2' },
    differs: LENIENT,
  },
  "a variable in a document's condition": {
    files: 'v: 1\n---\nspring.config.activate.on-profile: ${WHICH}\nv: 2',
    env: { WHICH: 'default' },
    gives: { v: '2' },
  },

  'an additional location': {
    files: MOVED,
    env: { SPRING_CONFIG_ADDITIONAL_LOCATION: 'file:./ext/' },
    gives: { v: 'ext', w: 'base' },
  },
  'another location': {
    files: MOVED,
    env: { SPRING_CONFIG_LOCATION: 'file:./ext/' },
    gives: { v: 'ext', w: undefined },
  },
  'a location that is missing': {
    files: MOVED,
    env: { SPRING_CONFIG_LOCATION: 'none.yml' },
    gives: 'SPRING_CONFIG_LOCATION names none.yml',
  },
  'another name': { files: MOVED, env: { SPRING_CONFIG_NAME: 'own' }, gives: { v: 'own', w: undefined } },
  'Kubernetes, by any service': {
    files: onPlatform('kubernetes'),
    env: { A_SERVICE_HOST: 'a', A_SERVICE_PORT: '1' },
    gives: { v: 'there' },
  },
  Nomad: { files: onPlatform('nomad'), env: { NOMAD_ALLOC_ID: 'a' }, gives: { v: 'there' } },
  SAP: { files: onPlatform('sap'), env: { HC_LANDSCAPE: 'a' }, gives: { v: 'there' } },
  'Azure App Service': {
    files: onPlatform('azure_app_service'),
    env: { WEBSITE_SITE_NAME: 'a', WEBSITE_INSTANCE_ID: 'b', WEBSITE_RESOURCE_GROUP: 'c', WEBSITE_SKU: 'd' },
    gives: { v: 'there' },
  },
  ECS: {
    files: onPlatform('aws_ecs'),
    env: { AWS_EXECUTION_ENV: 'AWS_ECS_FARGATE' },
    gives: { v: 'there' },
    differs: [LENIENT[0], REFUSED, 3],
  },
  'Cloud Foundry': {
    files: `a: \${vcap.services.db.credentials.url} \${vcap.application.name}\n${onPlatform('cloud_foundry')}`,
    env: { VCAP_APPLICATION: '{"name":"shop"}', VCAP_SERVICES: '{"p.sql":[{"name":"db","credentials":{"url":"u"}}]}' },
    gives: { a: 'u shop', v: 'there' },
  },

  "a bootstrap file's profile": {
    files: {
      'bootstrap.yml': 'spring.profiles.active: a',
      'bootstrap-a.yml': 'u: bootstrap-a\nv: bootstrap-a',
      'application.yml': 'spring.profiles.active: b\nv: application',
      'application-a.yml': 'w: a',
      'application-b.yml': 'w: b',
    },
    env: BOOTSTRAP,
    gives: { u: 'bootstrap-a', v: 'application', w: 'a' },
  },
  "the application's profile, in the bootstrap phase": {
    files: { 'bootstrap.yml': 'v: base', 'bootstrap-a.yml': 'v: a', 'application.yml': 'spring.profiles.active: a' },
    env: BOOTSTRAP,
    gives: { v: 'base' },
  },
};
