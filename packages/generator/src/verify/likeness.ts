// Pairs the variants of unions that have no tag.
import { described, type FieldOutline, type ObjectForm } from '@feign-ts/values';

/** Among equals, the one at the same place in the list wins. */
export function nearest(own: ObjectForm, others: readonly ObjectForm[], index = 0): ObjectForm {
  let best = others[index] ?? others[0]!;
  for (const other of others) if (other !== best && likeness(own, other) > likeness(own, best)) best = other;
  return best;
}

/** The share of their fields that two objects have in common, by name, by presence and by kind. */
export function likeness(one: ObjectForm, other: ObjectForm): number {
  const [own, theirs] = [traitsOf(one), traitsOf(other)];
  const shared = [...own].filter((trait) => theirs.has(trait)).length;
  return shared / (own.size + theirs.size - shared || 1);
}

const traits = new WeakMap<ObjectForm, Set<string>>();

function traitsOf(form: ObjectForm): Set<string> {
  const ofField = ({ name, presence, outline }: FieldOutline): string[] => [
    name,
    `${name} ${presence}`,
    `${name} ${described(outline)}`,
  ];
  return traits.get(form) ?? traits.set(form, new Set(form.fields.flatMap(ofField))).get(form)!;
}
