import type { Interceptor, RequestTemplate, Transport } from '@feign-ts/core';

export type AroundCall = (request: RequestTemplate, run: () => Promise<unknown>) => Promise<unknown>;

/** What a plugin adds to a runtime. */
export interface PluginParts {
  /** Wraps a whole call, with its decoding and its fallback. It must call `run` once. */
  aroundCall?: AroundCall;
  /** Runs outside all configured interceptors. */
  interceptor?: Interceptor;
  /** Runs outside all configured attempt interceptors. */
  attemptInterceptor?: Interceptor;
  /** Replaces every transport. */
  transport?: Transport;
  close?(): void | Promise<void>;
}

/** One part of every plugin that has it, in the plugins' order. */
export function partsOf<Name extends keyof PluginParts>(
  plugins: readonly PluginParts[] | undefined,
  name: Name,
): NonNullable<PluginParts[Name]>[] {
  return plugins?.flatMap((plugin) => plugin[name] ?? []) ?? [];
}
