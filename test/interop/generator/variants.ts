// Three ways in which a team may have set its service up.
import type { Boot } from '../estate/estate';

export type VariantName = 'plain' | 'snake' | 'stamps';

export interface Variant {
  readonly name: VariantName;
  readonly yml: string;
  /** What a user of the description has to be told by the team, since no description says it. */
  readonly flags: string[];
}

export function variantsOf(boot: Boot): Variant[] {
  const stamps =
    boot === 3
      ? `
    serialization: { write-dates-as-timestamps: true, write-enums-using-to-string: true }
    deserialization: { read-enums-using-to-string: true }`
      : `
    datatype:
      datetime.write-dates-as-timestamps: true
      enum: { write-enums-using-to-string: false, read-enums-using-to-string: false }`;
  return [
    { name: 'plain', flags: [], yml: 'spring.application.name: shop' },
    {
      name: 'snake',
      flags: ['--naming=snake_case'],
      yml: `
spring:
  application.name: shop
  jackson:
    property-naming-strategy: SNAKE_CASE
    date-format: yyyy-MM-dd HH:mm:ss
    time-zone: GMT+8
  mvc.format.date: dd/MM/yyyy
  data.web.pageable.serialization-mode: via_dto`,
    },
    {
      name: 'stamps',
      flags: [],
      yml: `
spring:
  application.name: shop
  data.web.pageable: { page-parameter: p, one-indexed-parameters: true }
  jackson:
    default-property-inclusion: non_null${stamps}`,
    },
  ];
}
