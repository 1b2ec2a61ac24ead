import { ContractError, withOrigin, type Class } from '@feign-ts/api';
import type { Recover } from '@feign-ts/call';
import {
  bodyToRun,
  INVOKE,
  isDeclaredMethod,
  prototypesOf,
  type Body,
  type Invoker,
  type Method,
} from '@feign-ts/contract';
import { VIEW, ViewOptions, type Viewable } from '../pipeline/call-options';
import type { MethodHandler } from '../pipeline/method-handler';

type Binder = (self: Client) => Method;

const OPTIONS = Symbol('options');

interface Client extends Invoker, Viewable<Client> {
  [OPTIONS]?: ViewOptions;
}

/** Makes an instance of a client's class a working client, with every method bound so that it can be destructured. */
export function equip(
  instance: object,
  type: Class,
  handlers: ReadonlyMap<string, MethodHandler>,
  recover: Recover | undefined,
  decorated: { has(name: string): boolean },
): void {
  const client = instance as Client;
  const binders = new Map<string, Binder>();
  let viewPrototype: Client | undefined;

  function call(handler: MethodHandler, self: Client, args: unknown[], body: Body | undefined): Promise<unknown> {
    const options = self[OPTIONS]?.merged;
    if (!body) return handler.invoke(args, options, recover);
    const { declaration, site } = handler.method;
    const count = Math.max(-1, ...declaration.parameters.map(({ index }) => index)) + 1;
    return body(self, args, count, (passed) => handler.invoke(passed, options, recover)).catch((error: unknown) => {
      throw error instanceof ContractError ? withOrigin(error, site) : error;
    });
  }

  for (const [name, written] of methodsOf(type, handlers.keys())) {
    const handler = handlers.get(name);
    // An override of a declared method, or another decorator's wrapper, reaches the handler through INVOKE.
    const runsAsWritten = !handler || (decorated.has(name) && !isDeclaredMethod(written));
    const body = runsAsWritten || !written ? undefined : bodyFor(written, handler);
    const bindTo: Binder = (self) =>
      runsAsWritten ? written!.bind(self) : (...args) => call(handler, self, args, body);
    // A field of the same name wins over a method, as it does on any instance.
    if (Object.hasOwn(client, name) && !handler) continue;
    Object.defineProperty(client, name, { value: bindTo(client), writable: true, configurable: true });
    binders.set(name, bindTo);
  }

  const internals: Client = {
    [INVOKE](name, args, body) {
      const handler = handlers.get(name);
      return handler && call(handler, this, args, body);
    },
    [VIEW](options) {
      const view = Object.create((viewPrototype ??= viewPrototypeOf(client, binders))) as Client;
      view[OPTIONS] = new ViewOptions(this[OPTIONS], options);
      return view;
    },
  };
  Object.defineProperties(client, { [INVOKE]: { value: internals[INVOKE] }, [VIEW]: { value: internals[VIEW] } });
}

function bodyFor(written: Method, { method }: MethodHandler): Body | undefined {
  try {
    return bodyToRun(written);
  } catch (error) {
    throw withOrigin(error, method.site);
  }
}

/** A view binds a method only when it is asked for one, so that making a view costs the same for any client. */
function viewPrototypeOf(client: Client, binders: ReadonlyMap<string, Binder>): Client {
  const prototype = Object.create(client) as Client;
  for (const [name, bindTo] of binders) {
    Object.defineProperty(prototype, name, {
      get(this: Client) {
        return bindTo(this);
      },
    });
  }
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(client))) {
    if (binders.has(name) || !callsOwnClient(value, client)) continue;
    const refuse = (): never => {
      throw new ContractError(
        `the field '${name}' keeps the client as its 'this', so its calls would not have this view's options; write it as a method`,
      );
    };
    Object.defineProperty(prototype, name, { value: refuse });
  }
  return Object.defineProperty(prototype, Symbol.for('nodejs.util.inspect.custom'), { value: () => client });
}

/** Whether a field is an arrow function that calls the client's methods, or is one of them bound to the client. */
function callsOwnClient(field: unknown, client: object): boolean {
  if (typeof field !== 'function' || Object.hasOwn(field, 'prototype')) return false;
  const uses = `${field.name.replace(/^bound /, 'this.')} ${String(field)}`.matchAll(/\bthis\b(?:\??\.([\w$]+))?/g);
  return [...uses].some(([, name]) => name === undefined || typeof Reflect.get(client, name) === 'function');
}

/** Gives each method of the class, where an override wins. A method that only a contract declares has no function. */
function methodsOf(type: Class, declared: Iterable<string>): Map<string, Method | undefined> {
  const methods = new Map<string, Method | undefined>(Array.from(declared, (name) => [name, undefined]));
  for (const prototype of prototypesOf(type).reverse()) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      const value: unknown = Object.getOwnPropertyDescriptor(prototype, name)!.value;
      if (typeof value === 'function' && name !== 'constructor') methods.set(name, value as Method);
    }
  }
  return methods;
}
