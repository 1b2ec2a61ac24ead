import { isJson, mediaTypeOf } from '@feign-ts/base';
import type { MethodModel, ReplyModel } from '../model/contract';
import { orNull, UNKNOWN } from '../model/types';
import type { Context, Use } from './context';
import { isByteArray, isPrimitive, knownAs } from './known-types';
import type { MappedMethod } from './mapped-methods';
import { OBJECT, typeOf, type JavaType } from './scope';
import { annotationOf } from './syntax';
import type { Types } from './types';

type JavaResult = Pick<MethodModel, 'reply' | 'envelope'>;

/** Works out what a method returns. `writesReply` is true for a controller that writes to the servlet's response. */
export function readReply(
  { methods, bindings }: MappedMethod,
  produces: string | undefined,
  writesReply: boolean,
  types: Types,
  context: Context,
): JavaResult {
  const { scope, choices, report } = context;
  const use: Use = { form: 'json', members: methods };
  const download: ReplyModel = { kind: choices.settings.downloads ?? 'bytes' };
  const offered = produces?.split(',').map(mediaTypeOf) ?? [];

  function read(given: JavaType, mayBeNull: boolean): JavaResult {
    const type = types.replaced(given, use);
    const inner = type.args[0] ?? OBJECT;
    const around = (kind: 'entity' | 'optional', result: JavaResult): JavaResult => ({
      ...result,
      reply: { kind, inner: result.reply },
    });
    if (isByteArray(type)) return { reply: download };
    switch (knownAs(type)) {
      case 'void':
        return { reply: writesReply ? download : { kind: 'void' } };
      case 'later':
        return read(inner, mayBeNull);
      case 'entity':
        return around('entity', read(inner, true));
      case 'optional':
        return around('optional', read(inner, false));
      case 'file':
        return { reply: download };
      case 'stream':
        return { reply: { kind: 'stream' } };
      case 'response':
        return around('entity', { reply: download });
      case 'emitter':
        return { reply: { kind: 'events', type: undefined } };
      case 'many':
        return { reply: readMany(type, inner) };
      default:
        return unwrapped(type) ?? { reply: readOne(type, mayBeNull) };
    }
  }

  function readOne(type: JavaType, mayBeNull: boolean): ReplyModel {
    if (isText(type)) return { kind: 'text' };
    if (offered.length > 0 && !offered.some(isJson) && type.declaration && type.declaration.kind !== 'enum') {
      report.note(
        methods[0]!.origin,
        `${methods[0]!.name} has the result type unknown, since its reply is ${offered[0]} and only JSON is read into objects`,
      );
      return { kind: 'json', type: UNKNOWN };
    }
    const result = types.of(type, use);
    return { kind: 'json', type: mayBeNull && !isPrimitive(type) ? orNull(result) : result };
  }

  function readMany(type: JavaType, item: JavaType): ReplyModel {
    const data = knownAs(item) === 'event' ? (item.args[0] ?? OBJECT) : item;
    if (data !== item || offered.includes('text/event-stream'))
      return { kind: 'events', type: isText(data) || knownAs(data) === 'any' ? undefined : types.of(data, use) };
    if (knownAs(item) === 'stream' || isByteArray(item)) return { kind: 'stream' };
    if (offered.some((each) => /ndjson|stream\+json/.test(each))) return { kind: 'lines', type: types.of(item, use) };
    // Spring writes a stream of strings as one text, and not as a JSON array.
    return isText(item) ? { kind: 'text' } : { kind: 'json', type: types.of(type, use) };
  }

  function unwrapped(type: JavaType): JavaResult | undefined {
    const setting = choices.settings.envelope;
    const isIt = ({ name, fullName }: JavaType): boolean => name === setting?.type || fullName === setting?.type;
    if (!setting || !scope.ancestry(type).some((each) => isIt(each.type))) return undefined;
    const fields = type.declaration && types.classes.fieldsOf(type);
    const wrapper = scope.ancestry(type).find((each) => isIt(each.type))!.type;
    const open = wrapper.declaration && types.classes.fieldsOf(typeOf(wrapper.declaration));
    const envelope = choices.envelopeOver(
      open && [...open.keys()],
      open && [...open].find(([, field]) => field.isVariable)?.[0],
    );
    const further = open ? [...(fields?.keys() ?? [])].filter((name) => !open.has(name)) : [];
    if (further.length > 0) {
      const lead = `${methods[0]!.name} gives the whole ${type.name}, since unwrapping it would lose ${further.join(', ')}`;
      return void report.note(methods[0]!.origin, `${lead}. Check its field '${envelope.ok[0]}' yourself`);
    }
    const payload = fields?.get(envelope.data) ?? wrapper.args[0] ?? OBJECT;
    return {
      envelope,
      reply: knownAs(payload) === 'void' ? { kind: 'void' } : { kind: 'json', type: orNull(types.of(payload, use)) },
    };
  }

  const [method] = methods;
  return read(
    scope.resolve(method!.type, method!.owner, bindings),
    choices.settings.nullable === true || annotationOf(methods, 'Nullable') !== undefined,
  );
}

function isText(type: JavaType): boolean {
  return knownAs(type) === 'string' && (type.name === 'String' || type.name === 'CharSequence');
}
