import type { Interceptor, RequestTemplate, Transport } from '@feign-ts/api';

/** Wraps a whole call. It must call `run` once, and what it gives is the call's result. */
export type AroundCall = (request: RequestTemplate, run: () => Promise<unknown>) => Promise<unknown>;

/** What a plugin adds to a runtime. Every part is optional. */
export interface PluginParts {
  /** Wraps a whole call, with its decoding and its fallback. It must call `run` once. */
  aroundCall?: AroundCall;
  /** Runs once for each call, before all configured interceptors. */
  interceptor?: Interceptor;
  /** Runs once for each attempt, before all configured attempt interceptors. */
  attemptInterceptor?: Interceptor;
  /** Sends every request, in place of the built-in transport and of any configured one. */
  transport?: Transport;
  /** Runs when the runtime closes, after its calls have ended. The runtime waits up to 5 s for it. */
  close?(): void | Promise<void>;
}

/** One part of every plugin that has it, in the plugins' order. */
export function partsOf<Name extends keyof PluginParts>(
  plugins: readonly PluginParts[] | undefined,
  name: Name,
): NonNullable<PluginParts[Name]>[] {
  return plugins?.flatMap((plugin) => plugin[name] ?? []) ?? [];
}
