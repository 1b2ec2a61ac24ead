// Builds and starts the Spring programs in this folder. Tests, an example and a benchmark all use it.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram, freePort, killAtExit, startServer, type ServerOptions } from '../../support/real-servers';

/** The generations of Spring Boot. pom.xml pins their versions. */
export const BOOTS = [4, 3] as const;
export type Boot = (typeof BOOTS)[number];
export type Program = 'eureka' | 'config-server' | 'provider' | 'caller' | 'files' | 'keys' | 'shop';

export const TOOLS = ['java', 'javac', 'mvn'];
export const INSTALL_ADVICE =
  'Install a JDK from version 17 and Maven. On Debian: apt-get install default-jdk-headless maven';

export const hasTools = () => TOOLS.every(findProgram);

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

/** The versions that pom.xml pins. It names them in the order of `BOOTS`. */
export function versionsOf(boot: Boot) {
  const pom = readFileSync(join(__dirname, 'pom.xml'), 'utf8');
  const pinned = (name: string) =>
    [...pom.matchAll(new RegExp(`<${name}.version>(.+)<`, 'g'))][BOOTS.indexOf(boot)]![1]!;
  return { boot: pinned('boot'), cloud: pinned('cloud') };
}

/** Compiles every program, unless nothing has changed since the last time. */
export async function buildEstate(boot: Boot) {
  if (!hasTools()) throw new Error(`The Spring programs cannot be built. ${INSTALL_ADVICE}`);
  const hash = createHash('sha256');
  for (const file of readdirSync(__dirname, { recursive: true, encoding: 'utf8' }).sort()) {
    if (/\.(?:java|xml|yml|properties)$/.test(file) && !file.includes('target'))
      hash.update(file).update(readFileSync(join(__dirname, file)));
  }
  const [stamp, sources] = [join(__dirname, 'target', `boot${boot}`, 'sources.txt'), hash.digest('hex')];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sources) return;
  const maven = promisify(execFile)('mvn', ['--quiet', '--batch-mode', `-Dboot=${boot}`, 'compile'], {
    cwd: __dirname,
  });
  killAtExit(maven.child);
  await maven.catch((error) => {
    throw new Error(`Maven could not build for Boot ${boot}:\n${error.stdout}${error.stderr}`);
  });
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

/** The keys with which the provider or the caller registers in Eureka, and sees each change within a second. */
export function inEureka(serviceUrl: string) {
  return {
    ...ON_LOOPBACK,
    'eureka.client.enabled': true,
    'eureka.client.service-url.defaultZone': serviceUrl,
    'eureka.client.registry-fetch-interval-seconds': 1,
    'eureka.instance.lease-renewal-interval-in-seconds': 1,
    'spring.cloud.loadbalancer.cache.enabled': false,
  };
}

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
    // A reply that is built during a change can stay in the other cache, by default for three minutes.
    'eureka.server.response-cache-auto-expiration-in-seconds': 1,
    'eureka.server.enable-self-preservation': false,
    'eureka.server.eviction-interval-timer-in-ms': 1000,
    ...options.keys,
  };
  return { ...(await startSpring('eureka', { ...options, port, keys })), serviceUrl };
}
