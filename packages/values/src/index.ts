export { dateFormatOf } from './dates/date-format';
export { copyOfDate, isoOf } from './dates/date-source';
export { zoneOf } from './dates/zone';
export { parseJson } from './json/parse';
export { stringifyJson, unwritable } from './json/stringify';
export { WrittenNumbers } from './json/written-numbers';
export { checkArgument, holdsSchema } from './shapes/check-argument';
export { checkDataShape } from './shapes/check-shape';
export { Dialect, USUAL_DIALECT, type ValueSettings } from './shapes/dialect';
export { fieldShapesOf, recordFieldShape } from './shapes/field-shapes';
export { isComposed, isSchema } from './shapes/kinds';
export { NAMINGS } from './shapes/naming';
export {
  isBinary,
  isDataClass,
  isList,
  isScalar,
  itemOf,
  mayBeAbsent,
  needsObject,
  resolveShape,
  withoutOptional,
  type DataClass,
} from './shapes/queries';
export { compileMapper, type DataMapper } from './shapes/read-shape';
export { ClassRules, declaredTypeOf } from './shapes/rules';
export { wantsText } from './shapes/schema';
export { TO_INSTANCE } from './shapes/storage';
export { toPlain } from './shapes/to-plain';
export {
  anyOf,
  date,
  decimal,
  generic,
  lazy,
  long,
  mapOf,
  nullable,
  oneOf,
  plain,
  record,
  safeLong,
  setOf,
  shapeOf,
  type ShapesByName,
} from './shapes/value-shapes';
export { classOf, hasNoJsonForm, ownFieldsOf } from './shapes/write-fields';
export { asDeclared } from './shapes/write-shape';
