// Reads from a method's source whether it only passes its parameters on. A body that is not recognised is simply run.

export interface MethodSource {
  /** Its only statement calls one function with plain names. */
  readonly forwards: boolean;
  /** That function is still named `remote`. */
  readonly namesRemote: boolean;
  readonly hasDefaults: boolean;
  readonly destructures: boolean;
  readonly makesNoCall: boolean;
  /** A function inside the body calls `remote()`, or the method that the body wraps. */
  readonly callsBack: boolean;
  /** The body may go on after it has returned its promise. */
  readonly mayWait: boolean;
}

/** Comments, and the counters that Istanbul adds for coverage. */
const NOISE = /\/\*[^]*?\*\/|^\s*\/\/.*|(?<=;\s*)\/\/.*|\bcov_\w+(?:\(\))?\.[fsb](?:\[\d+])+\+\+;?/gm;
const PARTS = /^[^(]*\(([^()]*)\)\s*(?:=>\s*)?([^]*)$/;
/** Compilers write an imported function as `remote`, `module.remote` or `(0, module.remote)`. */
const FORWARDING =
  /^\{?\s*(?:return\b\s*)?(?:await\b\s*)?(?:\(0,\s*([\w$.]+)\)|([\w$.]+))\s*\(((?:[\w$\s,]|\.{3})*)\)[\s;]*\}?$/;

const TEXTS = /(['"`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const REMOTE_CALL = /\bremote\)?\(/;
const WRAPPED_CALL = /\.apply\(|\.call\(this\b/;
/** A generator is no callback, because compilers turn an async method into one. */
const STRUCTURE = /=>|\bfunction\b(?!\s*\*)|\b(?:return|const|let)\b|[()[\]{},;]/;

export function readSource(method: object): MethodSource {
  const source = Function.prototype.toString.call(method).replace(NOISE, '');
  const [, parameters = '', body = source] = PARTS.exec(source) ?? [];
  const [, wrapped, callee = wrapped, passed = ''] = FORWARDING.exec(body) ?? [];
  const names = new Set(parameters.match(/[\w$]+/g));
  const forwards =
    callee !== undefined &&
    !callee.startsWith('this.') &&
    (passed.match(/[\w$]+/g) ?? []).every((name) => names.has(name));
  return {
    forwards,
    namesRemote: forwards && /(?:^|\.)remote$/.test(callee),
    hasDefaults: parameters.includes('='),
    destructures: /[[{]/.test(parameters),
    makesNoCall: !body.includes('(') && !body.includes('[native code]'),
    callsBack: callsBack(body.replace(TEXTS, '').replace(/^(?:async\s+)?function\b/, '')),
    mayWait: /\b(?:await|yield)\b|\.(?:apply|call)\(/.test(body),
  };
}

function callsBack(body: string): boolean {
  const sending = REMOTE_CALL.test(body) ? REMOTE_CALL : WRAPPED_CALL;
  let depth = 0;
  /** The depth of brackets at which the outermost inner function began. */
  let innerFrom: number | undefined;
  for (const [token, call] of body.matchAll(new RegExp(`(${sending.source})|${STRUCTURE.source}`, 'g'))) {
    if (call && innerFrom !== undefined) return true;
    if (token === '=>' || token === 'function') innerFrom ??= depth;
    else if (call) depth += call.includes(')') ? 0 : 1;
    else if ('([{'.includes(token)) depth++;
    else {
      if (')]}'.includes(token)) depth--;
      const endsExpression = !')]'.includes(token) && depth === innerFrom;
      if (endsExpression || depth < (innerFrom ?? 0)) innerFrom = undefined;
    }
  }
  return false;
}
