import { unique } from '../model/words';

/** Generated code and the compiler's decorator helpers already use these names, so no generated type may have one. */
const TAKEN_TYPE_NAMES = new Set(
  `Array AsyncIterable BigInt Boolean Buffer Date Function Object Promise Record Reflect Number String Symbol Readable Infinity NaN
  DataShape ShapeOf EnvelopeSettings FeignClient FilePart RequestContent ResponseEntity ServerSentEvent
  GetMapping PostMapping PutMapping PatchMapping DeleteMapping HeadMapping OptionsMapping RequestMapping
  CookieValue FormField HeaderMap PathVariable QueryMap RequestBody RequestHeader RequestObject RequestParam RequestPart Url`.split(
    /\s+/,
  ),
);
/** Windows does not allow files with these names. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
const TAKEN_VALUE_NAMES = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return static super
  switch this throw true try typeof undefined var void while with yield remote`.split(/\s+/),
);

interface Nameable {
  readonly names: readonly string[];
  readonly yields?: boolean;
}

/**
 * Gives each client and type a name that is unique even when case is ignored, as some file systems do. If several want
 * one name, all move on to their next choice, so the order in which they were found does not matter. Those in `first`
 * are named before the others.
 */
export function assignNames(
  first: readonly Nameable[],
  others: readonly Nameable[],
  reserved: readonly string[],
): Map<Nameable, string> {
  const result = new Map<Nameable, string>();
  const taken = new Set(reserved.map(keyOf));
  for (const all of [first, others.filter(({ yields }) => !yields), others.filter(({ yields }) => yields)]) {
    let waiting = all;
    for (let round = 0; waiting.length > 0; round++) {
      const wish = ({ names }: Nameable): string => usable(names[Math.min(round, names.length - 1)]!);
      const counts = new Map<string, number>();
      for (const key of waiting.map((each) => keyOf(wish(each)))) counts.set(key, (counts.get(key) ?? 0) + 1);
      waiting = waiting.filter((each) => {
        const key = keyOf(wish(each));
        if ((counts.get(key)! > 1 || taken.has(key)) && round < each.names.length - 1) return true;
        result.set(each, unique(wish(each), taken, keyOf));
        return false;
      });
    }
  }
  return result;
}

function keyOf(name: string): string {
  return name.toLowerCase();
}

function usable(name: string): string {
  return TAKEN_TYPE_NAMES.has(name) || DEVICE.test(name) ? `${name}Model` : name;
}

export function parameterName(name: string, taken: Set<string>): string {
  return unique(TAKEN_VALUE_NAMES.has(name) ? `${name}_` : name, taken);
}
