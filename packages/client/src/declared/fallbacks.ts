import { atOnce, ContractError, type Class, type ClientDeclaration } from '@feign-ts/api';
import { kindOf, messageOf } from '@feign-ts/base';
import type { Recover } from '@feign-ts/call';
import { cameFromRemote, isDeclaredMethod } from '@feign-ts/contract';

type Methods = Record<string, ((...args: readonly unknown[]) => unknown) | undefined>;

/** Answers a client's failed calls from its `fallback` or `fallbackFactory`, if it has one. */
export function recoveryOf(declaration: ClientDeclaration, build: (type: Class) => unknown): Recover | undefined {
  const { fallback, fallbackFactory } = declaration;
  if (!fallback && !fallbackFactory) return undefined;
  const type = fallback ? classFrom(fallback, 'fallback') : classFrom(fallbackFactory!, 'fallbackFactory');

  function fallbackFor(cause: unknown): unknown {
    const built = build(type) as Methods;
    if (fallback) return built;
    if (typeof built.create === 'function') return atOnce(built.create(cause), `${type.name}.create()`);
    throw new ContractError(`the fallbackFactory ${type.name} needs a method create(cause)`, { cause });
  }

  return async (cause, { site, args }, announce) => {
    const methods = fallbackFor(cause) as Methods | undefined;
    const method = methods?.[site.methodName];
    if (typeof method !== 'function' || isDeclaredMethod(method)) throw cause;
    announce();
    try {
      return await method.apply(methods, args as unknown[]);
    } catch (error) {
      throw cameFromRemote(error) ? cause : error;
    }
  };
}

function classFrom(thunk: () => Class, option: string): Class {
  const advice = `write ${option}: () => YourClass, and create the client after that class is defined`;
  let type: unknown;
  try {
    type = thunk();
  } catch (cause) {
    throw new ContractError(`'${option}' gave no class (${messageOf(cause)}); ${advice}`, { cause });
  }
  if (typeof type !== 'function') throw new ContractError(`'${option}' gave ${kindOf(type)}, not a class; ${advice}`);
  return type as Class;
}
