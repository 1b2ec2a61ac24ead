// What Spring does with the requests and replies of a method that has been read from springdoc's description.
import type { MethodModel, Parameter } from '../model/contract';
import { flatForm } from '../model/forms';
import { chosenFormat, DAY_FORMAT, isPattern, TEXT_FIRST } from '../model/settings';
import { behind, walk, type Type } from '../model/types';
import type { Node } from './document';
import type { Operation } from './operation';
import { retyper, withItems, withValues, type Change } from './retyping';

const SORT = /(?:^|_)sort$/;
const LOCAL_TIMES =
  'a time is sent with its zone, which Spring refuses for a LocalDateTime or a java.util.Date. For a LocalDateTime, generate with --dates "yyyy-MM-dd\'T\'HH:mm:ss.SSSSSSSSS"';

/** Spring splits a text that comes alone for a list, and binds a map inside an object from `name[key]`. */
const asBound: Change = retyper('Query', (type) => {
  if (type.kind === 'list' && type.item.kind === 'string') return { ...type, isSplit: true };
  if (type.kind !== 'object') return type;
  return withValues(type, (value, name = '') => {
    if (SORT.test(name)) return value;
    return value.kind === 'map' ? { ...value, isIndexed: true } : asBound(value);
  });
});

export function asSpringBinds(method: MethodModel, operation: Operation): MethodModel {
  const { node } = operation;
  const [sent] = node.at('requestBody').parts('content');
  const parameters = method.parameters.map((each): Parameter => {
    if (each.place !== 'body') return boundParameter(each, operation);
    if (each.isJson) return isPlainText(sent) ? { ...each, isJson: false } : each;
    // A form that is a class of its own is bound field by field.
    const isClass = sent?.at('schema').at('$ref').exists && !each.fields;
    return isClass
      ? { ...each, type: asBound((/^multipart/.test(sent!.key) && flatForm(each.type)) || each.type) }
      : each;
  });
  // Spring hands a String the body as it came, whatever its type says.
  const consumes = method.consumes ?? (isPlainText(sent) ? 'application/json' : undefined);
  return { ...method, parameters, consumes, ...replyOf(method, node) };
}

function boundParameter(parameter: Parameter, { choices, node, omit }: Operation): Parameter {
  if (parameter.options?.style === 'json' || SORT.test(parameter.name)) return parameter;
  const pattern = [chosenFormat(choices.settings)].find(isPattern);
  const isTime = (type: Type): boolean => type.kind === 'date' && type.format !== DAY_FORMAT;
  if (!pattern && [...walk(parameter.type)].some(isTime)) omit(node, LOCAL_TIMES);
  const timed = (type: Type): Type =>
    pattern && isTime(type) ? { kind: 'date', format: pattern } : withItems(type, timed);
  const isHeaderList = parameter.place === 'header' && parameter.options?.style === 'simple';
  // Several headers keep their commas, and one that is joined would not.
  return {
    ...parameter,
    type: asBound(timed(parameter.type)),
    ...(isHeaderList && behind(parameter.type).kind === 'list' && { options: {} }),
  };
}

/** Spring labels a String with whichever type is asked for first, and never quotes it. */
function replyOf({ reply, envelope }: MethodModel, operation: Node): Partial<MethodModel> {
  const [media] = operation
    .parts('responses')
    .flatMap((each) => (each.key.startsWith('2') ? each.parts('content') : []));
  if (reply.kind !== 'json' || envelope || !isPlainText(media)) return {};
  return media!.key.includes('*') ? { produces: TEXT_FIRST } : { reply: { kind: 'text' }, produces: media!.key };
}

function isPlainText(media: Node | undefined): boolean {
  const schema = media?.at('schema');
  return schema?.get('type') === 'string' && !schema.at('format').exists && !schema.at('enum').exists;
}
