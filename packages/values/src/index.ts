export { dateFormatOf } from './dates/date-format';
export { copyOfDate, isoOf } from './dates/date-source';
export { zoneOf } from './dates/zone';
export { parseJson } from './json/parse';
export { stringifyJson, unwritable } from './json/stringify';
export { WrittenNumbers } from './json/written-numbers';
export { asDeclared, checkArgument, compileMapper, fromText, ownFieldsOf } from './shapes/convert';
export { Dialect, USUAL_DIALECT, type ValueSettings } from './shapes/dialect';
export { fieldShapesOf, recordFieldShape } from './shapes/field-shapes';
export { anyOf } from './shapes/kinds/any-of';
export { date } from './shapes/kinds/date';
export { decimal } from './shapes/kinds/decimal';
export { fields } from './shapes/kinds/fields';
export { generic } from './shapes/kinds/generic';
export { lazy, shapeOf } from './shapes/kinds/lazy';
export { setOf } from './shapes/kinds/list';
export { long } from './shapes/kinds/long';
export { oneOf } from './shapes/kinds/one-of';
export { nullable, optional } from './shapes/kinds/optional';
export { plain } from './shapes/kinds/plain';
export { mapOf, record } from './shapes/kinds/record';
export { safeLong } from './shapes/kinds/safe-long';
export { typeFrom } from './shapes/kinds/type-from';
export { NAMINGS } from './shapes/naming';
export {
  checkDataShape,
  holdsSchema,
  isDateShape,
  isList,
  isScalar,
  itemOf,
  mayBeAbsent,
  needsObject,
  resolveShape,
  withoutOptional,
} from './shapes/queries';
export { wantsText } from './shapes/schema';
export { isBinary, isComposed, isDataClass, isSchema, itemsOfText, type ShapesByName } from './shapes/shape-basics';
export type { DataMapper } from './shapes/shape-kind';
export { toPlain } from './shapes/to-plain';
export { classOf, hasNoJsonForm } from './shapes/write-fields';
