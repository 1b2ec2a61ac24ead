import type { Choices } from './choices';
import type { ClientModel, MethodModel } from './contract';
import { InputError } from './report';
import { unique } from './words';

/** `then` would make the client look like a promise, and the other names are those that every object already has. */
function isReserved(name: string): boolean {
  return name === 'then' || name in Object.prototype;
}

export function isMethodName(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && !isReserved(name);
}

/** Gives each method of a client a name of its own. A second method is named last, so it never takes an operation's. */
export function withMethodNames(client: ClientModel, choices: Choices): ClientModel {
  const names = new Map<MethodModel, string>();
  const firsts = client.methods.filter(({ streamOf }) => !streamOf);
  // A name that the generator has numbered is the one that users see, and so the one that they rename.
  const numbered = new Set<string>();
  for (const method of firsts)
    names.set(method, unique(isReserved(method.name) ? `${method.name}_` : method.name, numbered));
  const chosen = new Set<MethodModel>();
  const rename = (method: MethodModel, ...others: string[]): void => {
    const name = choices.newName(client.names[0]!, names.get(method)!, ...others);
    if (name !== undefined) chosen.add(method);
    names.set(method, name ?? names.get(method)!);
  };
  // Overloads share their name in the source, and it stands for the one that keeps it.
  const isAlone = ({ sourceName = '' }: MethodModel): boolean => !numbered.has(sourceName);
  for (const method of firsts) rename(method, ...(method.sourceName && isAlone(method) ? [method.sourceName] : []));
  const taken = new Set(names.values());
  for (const method of client.methods) {
    if (!method.streamOf) continue;
    names.set(method, unique(`${names.get(method.streamOf)}Stream`, taken));
    rename(method);
  }
  const all = [...names.values()];
  const twice = [...chosen]
    .map((method) => names.get(method)!)
    .find((name) => all.indexOf(name) !== all.lastIndexOf(name));
  if (twice) throw new InputError(`--rename gives ${client.names[0]} two methods named ${twice}`);
  return { ...client, methods: client.methods.map((method) => ({ ...method, name: names.get(method)! })) };
}
