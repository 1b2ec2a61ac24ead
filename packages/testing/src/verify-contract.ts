import { kindOf } from '@feign-ts/base';
import { CLIENT_STATE, type ClientState } from '@feign-ts/call';
import type { VerifiedClient, verify } from '@feign-ts/generator';
import { ConfigError, describeClient, type Class, type Settings } from 'feign-ts';

/** One thing in a provider's source that breaks a method of a client, or that cannot be compared with it. */
export interface ContractBreak {
  /** The name of the client's class. */
  readonly client: string;
  /** The name of the client's method. */
  readonly methodName: string;
  /** The route, and what does not fit. The text is for people, and its wording may change. */
  readonly message: string;
  /** The provider's file that has the field or the method. For a route that is gone, it has the nearest one. */
  readonly file: string;
  /** The line in that file, if there is one. */
  readonly line: number | undefined;
}

/** The options of the generator's config file. Give those with which the client was generated. */
export interface ContractOptions {
  /** Further Java source, for types and constants. Default: none. */
  with?: readonly string[];
  /** What stands before each path. Default: what the source says. */
  basePath?: string;
  /** The service's naming strategy. Default: what the source says. */
  naming?: Settings['naming'];
  /** The wrapper around results, and its field and value that mean success, such as `code=0`. Default: none. */
  envelope?: Readonly<Record<'type' | 'ok', string> & Partial<Record<'data' | 'message', string>>>;
  /** The stand-in for each type that the source lacks. Default: none. */
  types?: Readonly<Record<string, string>>;
  /** Any other key of the config file. Default: as for the generator. */
  [option: string]: unknown;
}

/**
 * Holds clients against their provider's Java source or OpenAPI description, with no server, and gives what breaks their
 * methods. For a client that a runtime has made, its settings count too. For a class, only its decorators do.
 */
export async function verifyContract(
  clients: object | readonly object[],
  source: string,
  options: ContractOptions = {},
): Promise<ContractBreak[]> {
  const all = [clients].flat().map(verifiedClientOf);
  if (all.length === 0) throw new ConfigError('verifyContract needs at least one client');
  if (typeof source !== 'string')
    throw new ConfigError(`verifyContract needs the path or the URL of a source, but got ${kindOf(source)}`);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- tests that use only stubs do not need it
  const generator = require('@feign-ts/generator') as { verify: typeof verify };
  return generator.verify(all, source, options);
}

function verifiedClientOf(given: unknown): VerifiedClient {
  const live = (given as { [CLIENT_STATE]?: ClientState } | undefined)?.[CLIENT_STATE];
  if (live) return { type: (given as object).constructor as Class, live };
  const declared = typeof given === 'function' ? describeClient(given as Class) : undefined;
  if (declared && (declared.methods.length > 0 || declared.settings.contract)) return { type: given as Class };
  const found = declared ? `${(given as Class).name}, which has no remote method` : kindOf(given);
  throw new ConfigError(`verifyContract needs a client or its class, but got ${found}`);
}
