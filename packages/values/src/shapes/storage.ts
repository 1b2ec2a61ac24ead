/* eslint-disable @typescript-eslint/no-require-imports -- these files ship without types beside them */
import { ContractError } from '@feign-ts/api';
import type { ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';

export type Constructor = new () => object;

/** class-transformer's `TransformationType`, spelt out so that its executor is never loaded. */
export const TO_INSTANCE = 0;
export const TO_PLAIN = 1;
export type Direction = typeof TO_INSTANCE | typeof TO_PLAIN;

/** Where class-transformer's decorators record their rules. */
export interface MetadataStorage {
  getStrategy(type: Constructor): 'excludeAll' | 'exposeAll' | 'none';
  getExposedMetadatas(type: Constructor): ExposeMetadata[];
  getExposedProperties(type: Constructor, direction: Direction): string[];
  getExcludedProperties(type: Constructor, direction: Direction): string[];
  findExposeMetadata(type: Constructor, property: string): ExposeMetadata | undefined;
  findTypeMetadata(type: Constructor, property: string): TypeMetadata | undefined;
  findTransformMetadatas(type: Constructor, property: string, direction: Direction): TransformMetadata[];
}

interface StorageModule {
  defaultMetadataStorage: MetadataStorage;
}

const STORAGE_FILE = /[\\/]class-transformer[\\/](?:\w+[\\/])?storage\.js$/;

const commonJs = (require('class-transformer/cjs/storage') as StorageModule).defaultMetadataStorage;
let known: Record<'builds' | 'neighbours', readonly MetadataStorage[]> | undefined;

/** The storage that holds a class's rules. Reading an empty one instead would send the fields that the class excludes. */
export function storageOf(type: Constructor): MetadataStorage {
  const loaded = loadedByNode();
  known ??= loaded.has(commonJs)
    ? { builds: [commonJs], neighbours: [] }
    : { builds: [commonJs, ...bundledBuilds()], neighbours: bundledNeighbours() };
  const { builds, neighbours } = known;
  const holders = [...new Set([...builds, ...neighbours, ...loaded.keys()])].filter(
    (storage) => decoratedIn(storage, type).length > 0,
  );
  const foreign = holders.find((storage) => !builds.includes(storage));
  if (!foreign && holders.length < 2) return holders[0] ?? commonJs;
  const place = foreign && loaded.has(foreign) ? ` (${loaded.get(foreign)})` : '';
  throw new ContractError(
    `the class ${type.name} has decorators from a second copy of class-transformer${place}, whose rules would not apply. ` +
      'Install one version of it, 0.5, and bundle either both it and feign-ts or neither',
  );
}

/** Each build of the package has a storage of its own, and a bundler may give the application any of them. */
function bundledBuilds(): MetadataStorage[] {
  const found: MetadataStorage[] = [];
  try {
    found.push((require('class-transformer/esm5/storage') as StorageModule).defaultMetadataStorage);
    found.push((require('class-transformer/esm2015/storage') as StorageModule).defaultMetadataStorage);
  } catch {
    // Only a bundler can load these, and without one the application cannot have loaded them either.
  }
  return found;
}

/**
 * Finds another version of class-transformer that the application has. npm puts that one beside this package in
 * node_modules, and ours inside this package.
 */
function bundledNeighbours(): MetadataStorage[] {
  const found: MetadataStorage[] = [];
  try {
    found.push((require('../../../../../class-transformer/cjs/storage') as StorageModule).defaultMetadataStorage);
    found.push((require('../../../../../class-transformer/esm5/storage') as StorageModule).defaultMetadataStorage);
  } catch {
    // There is no such copy, or no bundler that could load it.
  }
  return found;
}

/** The storages that Node itself has loaded, with their files. A bundler replaces this file's own `require.cache`. */
function loadedByNode(): Map<MetadataStorage, string> {
  const { cache } = process.getBuiltinModule('node:module').createRequire(process.execPath);
  const loaded = new Map<MetadataStorage, string>();
  for (const file of Object.keys(cache)) {
    if (!STORAGE_FILE.test(file)) continue;
    const storage = (cache[file]?.exports as Partial<StorageModule> | undefined)?.defaultMetadataStorage;
    if (storage) loaded.set(storage, file);
  }
  return loaded;
}

/** Gives the decorated properties of a class and its bases. A decorator on the class itself appears as `undefined`. */
export function decoratedIn(storage: MetadataStorage, type: Constructor): (string | undefined)[] {
  const byClass = Object.entries(storage).flatMap(
    ([name, map]: [string, Partial<Map<unknown, Map<string | undefined, unknown>>>]) =>
      name.endsWith('Metadatas') ? [map] : [],
  );
  const names: (string | undefined)[] = [];
  for (let owner: unknown = type; typeof owner === 'function'; owner = Object.getPrototypeOf(owner)) {
    for (const map of byClass) names.push(...(map.get?.(owner)?.keys() ?? []));
  }
  return names;
}
