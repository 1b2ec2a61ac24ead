import type { Class } from 'feign-ts';

type ControllerMethod = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Gives the controller's own method, and wraps an inherited one first. Nest stores a route on the function, and an
 * inherited function may serve other controllers too.
 */
export function ownMethod(controller: Class, name: string): PropertyDescriptor {
  const prototype = controller.prototype as Record<string, ControllerMethod>;
  if (!Object.hasOwn(prototype, name)) {
    const inherited = prototype[name]!;
    const value: ControllerMethod = function (...args) {
      return inherited.apply(this, args);
    };
    for (const key of Reflect.getOwnMetadataKeys(inherited)) {
      Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, inherited), value);
    }
    Object.defineProperty(value, 'name', { value: name });
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
  return Object.getOwnPropertyDescriptor(prototype, name)!;
}

/** Nest adds routes in the order of the methods. This puts the named ones last, in the order given. */
export function reorderMethods(controller: Class, names: readonly string[]): void {
  for (const name of names) {
    const descriptor = ownMethod(controller, name);
    Reflect.deleteProperty(controller.prototype as object, name);
    Object.defineProperty(controller.prototype, name, descriptor);
  }
}
