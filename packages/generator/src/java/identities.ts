import { NUMBER, STRING, type Type } from '../model/types';
import type { Constants } from './constants';
import { annotationOf, wordsOf, type JavaClass } from './syntax';

/** With `@JsonIdentityInfo`, Jackson writes an object once, and from then on only its id. */
export interface Identity {
  readonly property: string;
  /** The id's type, if Jackson makes the ids itself. Otherwise it is the type of the class's own property. */
  readonly type: Type | undefined;
}

export function identityOf(classes: readonly JavaClass[], constants: Constants): Identity | undefined {
  const annotation = annotationOf(classes, 'JsonIdentityInfo');
  const [generator = 'None'] = wordsOf(annotation, 'generator');
  if (generator === 'None') return undefined;
  return {
    property: constants.textIfKnown(annotation, 'property') ?? '@id',
    type: generator === 'PropertyGenerator' ? undefined : generator === 'IntSequenceGenerator' ? NUMBER : STRING,
  };
}
