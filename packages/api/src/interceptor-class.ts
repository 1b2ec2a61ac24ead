import type { Interceptor, InterceptorClass } from './messages';

export function isInterceptorClass(entry: Interceptor | InterceptorClass): entry is InterceptorClass {
  return (
    typeof (entry.prototype as { intercept?: unknown } | undefined)?.intercept === 'function' ||
    /^class\b/.test(String(entry))
  );
}
