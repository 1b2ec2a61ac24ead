export { dateFormatOf } from './dates/date-format';
export { copyOfDate, isoOf } from './dates/date-source';
export { zoneOf } from './dates/zone';
export { parseJson } from './json/parse';
export { stringifyJson, unwritable } from './json/stringify';
export { WrittenNumbers } from './json/written-numbers';
export { asDeclared, checkArgument, compileMapper, fromText, ownFieldsOf } from './conversion/convert';
export { Dialect, USUAL_DIALECT, type ValueSettings } from './shapes/dialect';
export { fieldShapesOf, recordFieldShape } from './shapes/field-shapes';
export { anyOf } from './kinds/any-of';
export { date } from './kinds/date';
export { decimal } from './kinds/decimal';
export { fields } from './kinds/fields';
export { generic } from './kinds/generic';
export { lazy, shapeOf } from './kinds/lazy';
export { setOf } from './kinds/list';
export { long } from './kinds/long';
export { oneOf } from './kinds/one-of';
export { nullable, optional } from './kinds/optional';
export { plain } from './kinds/plain';
export { mapOf, record } from './kinds/record';
export { safeLong } from './kinds/safe-long';
export { typeFrom } from './kinds/type-from';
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
} from './conversion/queries';
export { wantsText } from './shapes/schema';
export { isBinary, isComposed, isDataClass, isSchema, itemsOfText, type ShapesByName } from './shapes/shape-basics';
export type { DataMapper } from './shapes/shape-kind';
export { toPlain } from './conversion/to-plain';
export { classOf, hasNoJsonForm } from './shapes/write-fields';
export { outlineOf, type OutlineUse } from './conversion/outline-of';
export { described, type Difference } from './outlines/differences';
export { formsOf, tagOf, valuesOf } from './outlines/forms';
export {
  ANY,
  either,
  later,
  NULL,
  type FieldOutline,
  type Form,
  type Leaf,
  type ObjectForm,
  type Outline,
} from './outlines/outline';
export { parseMethodOutline, PLAIN_NAME, PRESENCE_MARKS, type MethodOutline } from './outlines/outline-text';
export { compileCheck, payloadFieldOf, type ReplyCheck } from './outlines/reply-check';
