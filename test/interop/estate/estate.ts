// Builds and starts the Spring programs in this folder. Tests, an example and a benchmark all use it.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram, freePort, startServer, type ServerOptions } from '../../support/real-servers';

/** The generations of Spring Boot. pom.xml pins their versions. */
export const BOOTS = [4, 3] as const;
export type Boot = (typeof BOOTS)[number];
export type Program = 'eureka' | 'config-server' | 'provider' | 'caller' | 'files' | 'keys';

export const TOOLS = ['java', 'javac', 'mvn'];
export const INSTALL_ADVICE =
  'Install a JDK from version 17 and Maven. On Debian: apt-get install default-jdk-headless maven';

/** These shorten the start, and cost speed later. */
const QUICK_START = ['-Xmx256m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
/** With a hosts file of its own, Java looks up no name, and so reaches no other machine by one. */
const PINNED = [
  `-Djdk.net.hosts.file=${join(__dirname, 'hosts')}`,
  '-Duser.timezone=UTC',
  '-Duser.language=en',
  '-Duser.country=US',
  '-Dfile.encoding=UTF-8',
];

/** Compiles every program, unless nothing has changed since the last time. */
export async function buildEstate(boot: Boot) {
  if (!TOOLS.every(findProgram)) throw new Error(`The Spring programs cannot be built. ${INSTALL_ADVICE}`);
  const hash = createHash('sha256');
  for (const file of readdirSync(__dirname, { recursive: true, encoding: 'utf8' }).sort()) {
    if (/\.(?:java|xml|yml|properties)$/.test(file) && !file.includes('target'))
      hash.update(file).update(readFileSync(join(__dirname, file)));
  }
  const [stamp, sources] = [join(__dirname, 'target', `boot${boot}`, 'sources.txt'), hash.digest('hex')];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sources) return;
  await promisify(execFile)('mvn', ['--quiet', '--batch-mode', `-Dboot=${boot}`, 'compile'], { cwd: __dirname }).catch(
    (error) => Promise.reject(new Error(`Maven could not build for Boot ${boot}:\n${error.stdout}${error.stderr}`)),
  );
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, sources);
}

export interface SpringOptions extends Partial<ServerOptions> {
  boot: Boot;
  /** Spring's keys. They win over every file. */
  keys?: Record<string, unknown>;
  /** Flags for the JVM, in place of those for a quick start. */
  jvm?: string[];
  /** Further folders for the class path. */
  classPath?: string[];
}

/** Starts a program that has been built, on loopback. The caller must `stop()` it. */
export async function startSpring(program: Program, options: SpringOptions) {
  const { boot, keys, jvm = QUICK_START, classPath = [], port = await freePort() } = options;
  const built = join(__dirname, program, 'target', `boot${boot}`);
  const path = [...classPath, join(built, 'classes'), readFileSync(join(built, 'jars.txt'), 'utf8').trim()];
  const all = { 'server.address': '127.0.0.1', 'server.port': port, 'spring.main.banner-mode': 'off', ...keys };
  const args = Object.entries(all).map(([key, value]) => `--${key}=${value}`);
  return startServer('java', [...jvm, ...PINNED, '-cp', path.join(delimiter), 'estate.Main', ...args], {
    startTimeout: 120_000,
    ...options,
    port,
  });
}

/** The keys with which a program is known to Eureka by its loopback address. */
export const ON_LOOPBACK = { 'eureka.instance.hostname': '127.0.0.1', 'eureka.instance.ip-address': '127.0.0.1' };

/** One Eureka server that shows each change at once. */
export async function startEureka(options: SpringOptions) {
  const { port = await freePort() } = options;
  const serviceUrl = `http://127.0.0.1:${port}/eureka/`;
  const keys = {
    ...ON_LOOPBACK,
    'eureka.client.register-with-eureka': false,
    'eureka.client.fetch-registry': false,
    'eureka.client.service-url.defaultZone': serviceUrl,
    'eureka.server.use-read-only-response-cache': false,
    'eureka.server.enable-self-preservation': false,
    'eureka.server.eviction-interval-timer-in-ms': 1000,
    ...options.keys,
  };
  return { ...(await startSpring('eureka', { ...options, port, keys })), serviceUrl };
}
