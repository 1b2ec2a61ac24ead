import { isJson, mediaTypeOf } from '@feign-ts/base';
import type { Envelope, MethodModel, ReplyModel } from '../model/contract';
import { TEXT_FIRST } from '../model/settings';
import { orNull, STRING, UNKNOWN } from '../model/types';
import type { Call } from './call';
import type { Use } from './context';
import { isByteArray, isPrimitive, knownAs } from './known-types';
import { OBJECT, typeOf, type JavaType } from './scope';
import { withNested } from './subtypes';
import { annotationOf, lastOf } from './syntax';

type JavaResult = Pick<MethodModel, 'reply' | 'envelope' | 'produces'>;

/** Works out what a method returns. `writesReply` is true for a controller that writes to the servlet's response. */
export function readReply(
  { mapped: { methods, bindings }, unwraps, types, context }: Call,
  produces: string | undefined,
  writesReply: boolean,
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
        return writesReply ? { reply: download } : { reply: { kind: 'void' }, envelope: ofDecoder() };
      case 'later':
        return read(inner, mayBeNull);
      case 'entity':
        return around('entity', read(inner, true));
      case 'optional':
        // Spring writes an Optional as JSON, while the service may also have a plain String behind a client's Optional.
        if (isText(inner) && !unwraps)
          return around('optional', { reply: { kind: 'json', type: STRING }, produces: produces ?? TEXT_FIRST });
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
        return unwrapped(type) ?? { reply: readOne(type, mayBeNull), envelope: ofDecoder() };
    }
  }

  function readOne(type: JavaType, mayBeNull: boolean): ReplyModel {
    if (isText(type) && !unwraps) return { kind: 'text' };
    if (offered.length > 0 && !offered.some(isJson) && type.declaration && type.declaration.kind !== 'enum') {
      report.note(
        methods[0]!.origin,
        `${methods[0]!.name} has the result type unknown, since its reply is ${offered[0]} and only JSON is read into objects`,
      );
      return { kind: 'json', type: UNKNOWN };
    }
    const result = types.whole(type, use);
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

  function envelopeOver(fields: ReadonlyMap<string, JavaType> | undefined): Envelope {
    return choices.envelopeOver(
      fields && [...fields.keys()],
      fields && [...fields].find(([, field]) => field.isVariable)?.[0],
    );
  }

  /** The envelope that the client's own decoder opens, so that no method names it. */
  function ofDecoder(): Envelope | undefined {
    if (!unwraps) return undefined;
    const { type } = choices.settings.envelope!;
    const wrapper = scope.tree
      .filesWith(lastOf(type))
      .flatMap((file) => withNested(scope.tree.unitOf(file).classes))
      .find(({ name, fullName }) => name === type || fullName === type);
    return envelopeOver(wrapper && types.classes.fieldsOf(typeOf(wrapper)));
  }

  function unwrapped(type: JavaType): JavaResult | undefined {
    const setting = choices.settings.envelope;
    const isIt = ({ name, fullName }: JavaType): boolean => name === setting?.type || fullName === setting?.type;
    if (!setting || !scope.ancestry(type).some((each) => isIt(each.type))) return undefined;
    const fields = type.declaration && types.classes.fieldsOf(type);
    const wrapper = scope.ancestry(type).find((each) => isIt(each.type))!.type;
    const open = wrapper.declaration && types.classes.fieldsOf(typeOf(wrapper.declaration));
    const envelope = envelopeOver(open);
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
