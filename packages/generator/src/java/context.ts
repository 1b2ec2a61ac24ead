import type { Choices } from '../model/choices';
import type { Report } from '../model/report';
import type { Constants } from './constants';
import type { Scope } from './scope';
import type { Wire } from './service/wire';
import type { Declared } from './syntax';

/** What every part of the Java reader needs. */
export interface Context {
  readonly scope: Scope;
  readonly constants: Constants;
  readonly choices: Choices;
  readonly report: Report;
  readonly wire: Wire;
}

/** Jackson writes a value in JSON. In a path, a query, a header or a form, Spring writes it as text. */
export type WireForm = 'json' | 'text';

/**
 * Where a type is used. `members` are the parameter, or a property's field, getter and setter. Their annotations may
 * change how the value is written.
 */
export interface Use {
  readonly form: WireForm;
  readonly members: readonly Declared[];
}
