import type { Filled, Settings } from '@feign-ts/api';
import { dateFormatOf, type DateFormat } from '../dates/date-format';
import { PROCESS_ZONE, zoneOf, type Zone } from '../dates/zone';
import { NAMINGS, type Naming } from './naming';

export type ValueSettings = Pick<Filled<Settings>, 'dateFormat' | 'timeZone' | 'naming' | 'keepWireNames'>;

const dialects = new Map<string, Dialect>();

/** How one service writes its values. Equal settings give the same object, so what is compiled for it is shared. */
export class Dialect {
  readonly dateFormat: DateFormat;
  readonly zone: Zone;
  readonly naming: Naming | undefined;
  readonly keepWireNames: boolean;
  private ofText: Dialect | undefined;
  private unnamed: Dialect | undefined;

  private constructor(
    readonly settings: ValueSettings,
    /** Whether it is for a path, a query, a header or a form. */
    readonly isForText: boolean,
    /** The service that gets the JSON, if a request is being written. */
    readonly service?: string,
  ) {
    this.dateFormat = dateFormatOf(settings.dateFormat ?? 'iso');
    this.zone = settings.timeZone === undefined ? PROCESS_ZONE : zoneOf(settings.timeZone)!;
    this.naming = NAMINGS[settings.naming ?? 'camelCase'];
    this.keepWireNames = settings.keepWireNames === true;
  }

  /** The settings have been checked. */
  static of({ dateFormat = 'iso', timeZone, naming, keepWireNames }: ValueSettings, isForText = false): Dialect {
    const settings = { dateFormat, timeZone, naming, keepWireNames };
    const key = JSON.stringify([settings, isForText]);
    return dialects.get(key) ?? dialects.set(key, new Dialect(settings, isForText)).get(key)!;
  }

  /**
   * The dialect for paths, queries, headers and forms. Spring reads those without Jackson, so only the zone applies.
   */
  forText(): Dialect {
    return (this.ofText ??= Dialect.of({ timeZone: this.settings.timeZone }, true));
  }

  /** The dialect for writing the requests of one method. Nothing is compiled for it, so it is not shared. */
  sentTo(service: string): Dialect {
    return new Dialect(this.settings, this.isForText, service);
  }

  withoutNaming(): Dialect {
    if (!this.naming) return this;
    return (this.unnamed ??= new Dialect({ ...this.settings, naming: undefined }, this.isForText, this.service));
  }
}

export const USUAL_DIALECT = Dialect.of({});
