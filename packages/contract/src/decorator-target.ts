import { ContractError } from '@feign-ts/api';

/** Throws if the code was compiled with standard decorators, which get a context object as their second argument. */
export function requireLegacyDecorators(decorator: string, secondArgument: unknown): void {
  if (typeof secondArgument !== 'object' || secondArgument === null) return;
  const { name } = secondArgument as { name?: unknown };
  throw new ContractError(
    `@${decorator} on '${String(name)}' needs the compiler flag experimentalDecorators. ` +
      'Set "experimentalDecorators": true in the tsconfig.json that covers this file, or use defineClient',
  );
}

/** Checks that a decorator sits on an instance method, and gives the method's name. */
export function requireMethod(decorator: string, target: object, key: unknown): string {
  requireLegacyDecorators(decorator, key);
  if (typeof target === 'function' || typeof key !== 'string') {
    const client = typeof target === 'function' ? target.name : target.constructor.name;
    const methodName = key === undefined ? 'constructor' : String(key);
    throw new ContractError(`@${decorator} belongs on an instance method with a plain name`, { client, methodName });
  }
  return key;
}
