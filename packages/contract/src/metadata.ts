import {
  ContractError,
  type Class,
  type ClientDeclaration,
  type MethodDeclaration,
  type ParameterDeclaration,
} from '@feign-ts/api';
import { kindOf } from '@feign-ts/base';
import type { ClientKeys } from '@feign-ts/settings';
import type {} from 'reflect-metadata';

/** What the decorators of one method recorded on one prototype. */
export interface MethodRecord {
  mapping?: Omit<MethodDeclaration, 'parameters'>;
  /** How many parameters the function has before the first with a default. */
  arity: number;
  readonly parameters: ParameterDeclaration[];
}

// class-transformer's @Type needs this polyfill, so we load it for users, unless they have loaded one already.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import cannot have a condition
if (typeof Reflect.getMetadata !== 'function' || typeof Reflect.hasMetadata !== 'function') require('reflect-metadata');

/**
 * The keys of every client that this process has declared. It holds only text, so the classes can be garbage collected.
 */
const declaredKeys = new Map<string, ClientKeys>();

const CLIENT = Symbol.for('feign-ts:client');
const METHODS = Symbol.for('feign-ts:methods');

export function recordClient(type: Class, client: Omit<ClientDeclaration, 'methods'>): void {
  Reflect.defineMetadata(CLIENT, client, type);
  const keys = { className: type.name, id: client.contextId ?? client.name };
  declaredKeys.set(`${keys.className} ${keys.id}`, keys);
}

export function declaredClientKeys(): ClientKeys[] {
  return [...declaredKeys.values()];
}

export function recordOf(prototype: object, name: string): MethodRecord {
  let records = Reflect.getOwnMetadata(METHODS, prototype) as Map<string, MethodRecord> | undefined;
  if (!records) Reflect.defineMetadata(METHODS, (records = new Map()), prototype);
  let record = records.get(name);
  if (!record) records.set(name, (record = { arity: 0, parameters: [] }));
  return record;
}

export function isClientClass(type: unknown): type is Class {
  return typeof type === 'function' && Reflect.hasMetadata(CLIENT, type);
}

/** Gives each method's record, where a subclass's wins. The methods of base classes come first. */
export function methodRecordsOf(type: Class): Map<string, MethodRecord> {
  const records = new Map<string, MethodRecord>();
  for (const prototype of prototypesOf(type).reverse()) {
    const own = Reflect.getOwnMetadata(METHODS, prototype) as Map<string, MethodRecord> | undefined;
    own?.forEach((record, name) => records.set(name, record));
  }
  return records;
}

/** Gives the class's prototype and those of its base classes, without `Object.prototype`. */
export function prototypesOf(type: Class): object[] {
  const prototypes: object[] = [];
  for (
    let at = type.prototype as object;
    Object.getPrototypeOf(at) !== null;
    at = Object.getPrototypeOf(at) as object
  ) {
    prototypes.push(at);
  }
  return prototypes;
}

/** Reads what a class's decorators declare, for tools that serve, stub or document a contract. */
export function describeClient(type: Class): ClientDeclaration {
  if (typeof type !== 'function') throw new ContractError(`expected a client class, but got ${kindOf(type)}`);
  const methods = [...methodRecordsOf(type)].map(([methodName, { mapping, parameters }]): MethodDeclaration => {
    if (!mapping) {
      const problem = `parameter ${parameters[0]!.index + 1} has a decorator, but the method has no mapping; add @Get, @Post or another`;
      throw new ContractError(problem, { client: type.name, methodName });
    }
    const { name, method, path, returns, consumes, produces, idempotent, outline, settings } = mapping;
    const sorted = Object.freeze(parameters.toSorted((a, b) => a.index - b.index));
    // The fields are listed one by one, because V8 is several times slower to freeze a copy made by a spread.
    return Object.freeze({
      name,
      method,
      path,
      parameters: sorted,
      returns,
      consumes,
      produces,
      idempotent,
      outline,
      settings,
    });
  });
  const client = Reflect.getMetadata(CLIENT, type) as Omit<ClientDeclaration, 'methods'> | undefined;
  return Object.freeze({ name: '', path: '', settings: {}, ...client, methods: Object.freeze(methods) });
}
