// The options that name a client, a method, a type or a constant. A name that matches nothing is reported, since it is likely a
// typo.
import { didYouMean } from '@feign-ts/settings';
import type { Envelope } from './contract';
import { InputError } from './report';
import type { GeneratorSettings } from './settings';
import type { Type } from './types';

export class Choices {
  private readonly used = new Set<string>();
  private readonly ofClients = new Set<string>();
  private readonly offered = new Set<string>();

  constructor(readonly settings: GeneratorSettings) {}

  /** Whether `only` picks the whole of a client that goes by these names. */
  wants(...names: string[]): boolean {
    const { only } = this.settings;
    if (!only) return true;
    this.offered.add(names[0]!);
    const fitting = only.filter((pattern) => names.some((name) => fits(pattern, name)));
    for (const pattern of fitting) this.ofClients.add(pattern);
    return this.picked(fitting);
  }

  /** The patterns of `only` that name no client, and so pick methods. Ask `wants` about every client first. */
  get methodPatterns(): string[] {
    return this.settings.only?.filter((pattern) => !this.ofClients.has(pattern)) ?? [];
  }

  /** Whether `only` picks a method by one of its names or by its new one, with or without its client's in front. */
  wantsMethod(client: string, ...names: string[]): boolean {
    const { rename = {} } = this.settings;
    const renamed = spellings(client, names).flatMap((name) => (Object.hasOwn(rename, name) ? rename[name]! : []));
    const all = spellings(client, [...names, ...renamed]);
    for (const name of names) this.offered.add(name);
    return this.picked(this.methodPatterns.filter((pattern) => all.some((name) => fits(pattern, name))));
  }

  /** Whether `only` may pick a Java method, or one of its overloads, which get longer names. */
  mayWantMethod(client: string, name: string): boolean {
    const wanted = [...this.methodPatterns, ...Object.keys(this.settings.rename ?? {})];
    const longer = spellings(client, [`${name}With`, `${name}By`]);
    return (
      this.wantsMethod(client, name) ||
      (this.methodPatterns.length > 0 && wanted.some((each) => longer.some((start) => each.startsWith(start))))
    );
  }

  /** The name that `rename` gives to a method with these names. */
  newName(client: string, ...names: string[]): string | undefined {
    return this.standIn('rename', ...spellings(client, names));
  }

  /** Whether a file with these classes may match `only`. A pattern with a package can be checked only after parsing. */
  mayWant(names: readonly string[]): boolean {
    const { only } = this.settings;
    for (const name of names) this.offered.add(name);
    return !only || only.some((pattern) => pattern.includes('.') || names.some((name) => fits(pattern, name)));
  }

  /** The stand-in for the first of these names that has one. */
  standIn(option: 'types' | 'constants' | 'rename', ...names: string[]): string | undefined {
    const given = this.settings[option] ?? {};
    const name = names.find((each) => Object.hasOwn(given, each));
    if (name !== undefined) this.used.add(`--${option.replace(/s$/, '')} ${name}`);
    return name === undefined ? undefined : given[name];
  }

  /**
   * Checks the `envelope` option against the wrapper's `fields`, if they are known. `payload` is the field to use when
   * the option names no `data`.
   */
  envelopeOver(fields: readonly string[] | undefined, payload = 'data'): Envelope {
    const { type, ok, data = payload, message } = this.settings.envelope!;
    const [field = '', value = ''] = ok.split(/=(.*)/s);
    const lacking = [field, data, message].find((name) => name !== undefined && fields && !fields.includes(name));
    if (lacking !== undefined)
      throw new InputError(`--envelope: ${type} has no field '${lacking}'. It has ${fields!.join(', ')}`);
    this.used.add(`--envelope ${type}`);
    const usual = ['message', 'msg', 'errorMessage', 'errorMsg', 'errmsg'].find((name) => fields?.includes(name));
    return { type, ok: [field, value], data, message: message ?? usual };
  }

  /** Throws if a pattern of `only` matched no client. Otherwise it gives a note for each option that was never used. */
  unused(): string[] {
    const { only = [], types = {}, constants = {}, rename = {}, envelope } = this.settings;
    const missing = only.find((pattern) => !this.used.has(`--only ${pattern}`));
    if (missing !== undefined)
      throw new InputError(
        `--only ${missing} names no client, tag or method.${didYouMean(missing, [...this.offered])}`,
      );
    return [
      ...Object.keys(types).map((name) => `--type ${name}`),
      ...Object.keys(constants).map((name) => `--constant ${name}`),
      ...Object.keys(rename).map((name) => `--rename ${name}`),
      ...(envelope ? [`--envelope ${envelope.type}`] : []),
    ].flatMap((option) => (this.used.has(option) ? [] : `${option} has no effect: no generated method uses that name`));
  }

  private picked(patterns: readonly string[]): boolean {
    for (const pattern of patterns) this.used.add(`--only ${pattern}`);
    return patterns.length > 0;
  }
}

function spellings(client: string, names: readonly string[]): string[] {
  return [...names.map((name) => `${client}.${name}`), ...names];
}

const SIMPLE_STAND_INS = new Set(['string', 'number', 'boolean', 'unknown', 'decimal']);

/**
 * Reads a value of `--type` such as `string[]` or `module#Name`. It gives `undefined` for other text, such as a Java
 * type.
 */
export function standInType(text: string): Type | undefined {
  const [, item] = /^(.+)\[]$/s.exec(text) ?? [];
  const itemType = item === undefined ? undefined : standInType(item);
  if (itemType) return { kind: 'list', item: itemType };
  if (SIMPLE_STAND_INS.has(text)) return { kind: text as 'string' };
  if (text === 'Date') return { kind: 'date' };
  const [, from, name] = /^(.+)#([A-Za-z_$][\w$]*)$/.exec(text) ?? [];
  return from && name ? { kind: 'imported', name, from } : undefined;
}

function fits(pattern: string, name: string): boolean {
  const source = pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*');
  return new RegExp(`^${source}$`, 'i').test(name);
}
