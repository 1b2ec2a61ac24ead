// What Maven's and Gradle's files say of a module.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readText } from '../../model/text-files';

const MAX_FILE_BYTES = 4 * 2 ** 20;
const FILES = [
  'pom.xml',
  'build.gradle',
  'build.gradle.kts',
  'settings.gradle',
  'settings.gradle.kts',
  'gradle.properties',
  'gradle/libs.versions.toml',
];
/** Where a build names Spring Boot's version. The value may be a reference to a property. */
const BOOT_VERSIONS = [
  /<artifactId>spring-boot-(?:starter-parent|dependencies)<\/artifactId>(?:\s*<(?!version)\w+>[^<]*<\/\w+>)*\s*<version>([^<]+)/,
  /org\.springframework\.boot['"]\)?\s+version\s*\(?['"]?([^'"\s)]+)/,
  /spring-boot-(?:gradle-plugin|dependencies):([^'"\s]+)/,
  /<spring[-.]?boot[-.]?version>([^<]+)/i,
  /^\s*(?:val |def |ext\.)?spring[-_.]?boot(?:[-_.]?version)?\s*=\s*['"]?(\d[^'"\s]*)/im,
];

export interface BuildFile {
  readonly file: string;
  readonly text: string;
}

/** The build files of a module and of the projects around it, the nearest first. */
export function buildFilesOf(module: string): BuildFile[] {
  const found: BuildFile[] = [];
  // A folder that only groups modules has no build file, so one such folder does not end the search.
  for (let [folder, gaps] = [module, 0]; gaps < 2; folder = join(folder, '..')) {
    const files = FILES.map((name) => join(folder, name)).filter(existsSync);
    found.push(...files.map((file) => ({ file, text: withoutComments(readText(file, MAX_FILE_BYTES)) })));
    gaps = files.length > 0 ? 0 : gaps + 1;
    if (existsSync(join(folder, '.git')) || dirname(resolve(folder)) === resolve(folder)) break;
  }
  return found;
}

/** Spring Boot's version, and the file that gives it. */
export function bootVersionIn(files: readonly BuildFile[]): { version: string; file: string } | undefined {
  for (const { file, text } of files) {
    for (const pattern of BOOT_VERSIONS) {
      const written = pattern.exec(text)?.[1]?.trim();
      const version = written && (/^\d/.test(written) ? written : propertyIn(files, written.replace(/[${}]/g, '')));
      if (version && /^\d+\./.test(version)) return { version, file };
    }
  }
  return undefined;
}

/** The value that Maven puts in place of `@name@` in a module's resources. */
export function tokenIn(files: readonly BuildFile[], name: string): string | undefined {
  const element = /^(?:project\.)?(artifactId|name)$/.exec(name)?.[1];
  if (!element) return propertyIn(files, name);
  const own = files[0]?.text.replace(/<parent>[^]*?<\/parent>|<(?:dependenc|build|licenses|developers)[^]*/g, '');
  return new RegExp(`<${element}>([^<$]+)<`).exec(own ?? '')?.[1]?.trim();
}

function propertyIn(files: readonly BuildFile[], name: string): string | undefined {
  const key = name.replace(/[^\w-]/g, '\\.');
  const pattern = new RegExp(`<${key}>([^<$]+)<|\\b${key}\\s*=\\s*['"]?([^'"\\s$]+)`);
  const [, element, assigned] = files.map(({ text }) => pattern.exec(text)).find(Boolean) ?? [];
  return (element ?? assigned)?.trim();
}

function withoutComments(text: string): string {
  return text.replace(/<!--[^]*?(?:-->|$(?![^]))|^[ \t]*(?:\/\/|#).*/gm, '');
}
