// Reads from a method's source whether it only passes its parameters on. A body that is not recognised is simply run.

export interface MethodSource {
  /** Its only statement calls one function with plain names. */
  readonly forwards: boolean;
  /** That function is still named `remote`. */
  readonly namesRemote: boolean;
  readonly hasDefaults: boolean;
  readonly destructures: boolean;
  readonly makesNoCall: boolean;
}

/** Comments, and the counters that Istanbul adds for coverage. */
const NOISE = /\/\*[^]*?\*\/|^\s*\/\/.*|(?<=;\s*)\/\/.*|\bcov_\w+(?:\(\))?\.[fsb](?:\[\d+])+\+\+;?/gm;
const PARTS = /^[^(]*\(([^()]*)\)\s*(?:=>\s*)?([^]*)$/;
/** Compilers write an imported function as `remote`, `module.remote` or `(0, module.remote)`. */
const FORWARDING =
  /^\{?\s*(?:return\b\s*)?(?:await\b\s*)?(?:\(0,\s*([\w$.]+)\)|([\w$.]+))\s*\(((?:[\w$\s,]|\.{3})*)\)[\s;]*\}?$/;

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
  };
}
