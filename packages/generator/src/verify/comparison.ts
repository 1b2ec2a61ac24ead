// Walks a client's outline and a provider's side by side, and finds what breaks the client.
import { formsOf, tagOf, type FieldOutline, type Form, type ObjectForm, type Outline } from '@feign-ts/values';
import { closedForms, strictForms } from './json-schema';
import { fits, leafOf, type Flow } from './leaves';
import { likeness, nearest } from './likeness';
import { nameOf, quoted } from './wording';

export interface Break {
  readonly message: string;
  /** The provider's type in which it stands, and the field. */
  readonly owner?: string | undefined;
  readonly field?: string | undefined;
  /** Whether the source may only fail to show it, as when a filter reads a header, or a result has no type. */
  readonly isUnsure?: boolean;
}

/** A place in a request or a reply. */
export interface Spot extends Pick<Break, 'owner' | 'field'> {
  /** What a part of it is called, such as `the body's field`. */
  readonly noun: string;
  /** What it is called as a whole. */
  readonly whole: string;
  readonly path: string;
}

type Pairs = Map<object, Set<object>>;
type Present = Pick<FieldOutline, 'presence'>;

/** What the comparisons with one source share. */
export class Rules {
  /** For each flow, the pairs of forms below which nothing is broken. */
  readonly sound = new Map<string, Pairs>();

  constructor(readonly marksRequired: boolean) {}
}

/** A generic type can grow with each level. */
const MAX_STEPS = 200_000;
const MAX_BREAKS = 100;

export function isNeeded({ presence }: Present, isSent: boolean): boolean {
  return presence === 'required' || presence === (isSent ? 'sent' : 'received');
}

export function compare(ours: Outline, theirs: Outline, spot: Spot, flow: Flow, rules: Rules): Break[] {
  const key = JSON.stringify(flow);
  const sound = rules.sound.get(key) ?? rules.sound.set(key, new Map()).get(key)!;
  const comparison = new Comparison(flow, rules, sound);
  comparison.run(ours, theirs, spot);
  return comparison.breaks;
}

class Comparison {
  readonly breaks: Break[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly seen: Pairs = new Map();

  constructor(
    private readonly flow: Flow,
    private readonly rules: Rules,
    private readonly sound: Pairs,
  ) {}

  run(ours: Outline, theirs: Outline, spot: Spot): void {
    const { waiting, breaks, seen, sound } = this;
    this.outlines(ours, theirs, spot);
    for (let step = 0; step < waiting.length && step < MAX_STEPS && breaks.length < MAX_BREAKS; step++)
      waiting[step]!();
    if (breaks.length > 0) return;
    for (const [one, others] of seen)
      for (const other of others) (sound.get(one) ?? sound.set(one, new Set()).get(one)!).add(other);
  }

  private tell(spot: Spot, problem: string, isUnsure = false): void {
    const { noun, whole, path, owner, field } = spot;
    this.breaks.push({
      message: `${path ? `${noun} '${path.replace(/^\./, '')}'` : whole} ${problem}`,
      owner,
      field,
      isUnsure,
    });
  }

  private outlines(ourOutline: Outline, theirOutline: Outline, spot: Spot, mayBeNull = true): void {
    const { isSent, isExact } = this.flow;
    const [allOurs, allTheirs] = [formsOf(ourOutline), formsOf(theirOutline)];
    const [ours, theirs] = [allOurs, allTheirs].map((forms) => forms.filter(({ kind }) => kind !== 'null')) as [
      Form[],
      Form[],
    ];
    const opaque = ours.find((form) => form.kind === 'opaque');
    if (opaque) return this.tell(spot, `cannot be compared, since ${opaque.why}`);
    if (ours.length === 0 || ours.some(({ kind }) => kind === 'any')) return;
    if (theirs.some(({ kind }) => kind === 'any'))
      return this.tell(
        spot,
        "cannot be compared, since the source gives it no type. For a type from a jar, give the option 'with' or 'types'",
        true,
      );
    if (
      theirs.length > 0 &&
      theirs.every(isOpenMap) &&
      ours.some(({ kind }) => kind === 'object') &&
      (!isSent || isExact)
    )
      return this.tell(spot, 'cannot be compared, since the source gives it as a map', true);
    const [weHaveNull, theyHaveNull] = [allOurs.length > ours.length, allTheirs.length > theirs.length];
    if (!mayBeNull && isSent && isExact && weHaveNull && !theyHaveNull) this.tell(spot, 'may no longer be null');
    const refusesNull = mayBeNull ? this.refusesOthers(ours) && this.rules.marksRequired : !isSent && this.isStrict;
    if (refusesNull && theyHaveNull && !weHaveNull) this.tell(spot, 'may now be null');

    const [given, taking] = isSent ? [ours, theirs] : [theirs, ours];
    const takers = [
      ...new Map(taking.map((form, index) => [form.kind === 'literal' ? typeof form.value : index, form])).values(),
    ];
    const isTaken = (form: Form): boolean =>
      takers.some((other) => (isSent ? this.isOfKind(form, other) : this.isOfKind(other, form)));
    // A class's `@Type` may stand for one value or for a list, and only one of those is really sent.
    if (isSent && !isExact ? !given.some(isTaken) : !given.every(isTaken))
      return this.tell(
        spot,
        `is ${nameOf(theirs, ours)}, but the client ${isSent ? 'sends' : 'reads'} ${nameOf(ours, theirs)}`,
      );
    this.values(ours, theirs, spot);
    this.containers(ours, theirs, spot);
  }

  /** Whether a value that may be absent or null breaks a client that says that it is not. */
  private get isStrict(): boolean {
    return this.flow.isExact || this.rules.marksRequired;
  }

  /** Whether a schema reads these forms. What is only drift for other clients fails its call. */
  private refusesOthers(ours: readonly Form[]): boolean {
    return !this.flow.isSent && ours.every((form) => strictForms.has(form));
  }

  private isOfKind(ours: Form, theirs: Form): boolean {
    if (ours.kind === 'int' && ['number', 'decimal'].includes(theirs.kind) && this.refusesOthers([ours])) return false;
    const [own, other] = [leafOf(ours), leafOf(theirs)];
    if (own && other) return fits(own, other, this.flow);
    // In a query, one value is a list of one.
    if (own && theirs.kind === 'list' && this.flow.isText && !this.flow.isExact) return true;
    if (own || other) return false;
    return (
      ours.kind === theirs.kind ||
      (ours.kind !== 'list' && theirs.kind !== 'list' && !(this.flow.isExact && ours.kind === 'object'))
    );
  }

  private values(ours: readonly Form[], theirs: readonly Form[], spot: Spot): void {
    const listed = (forms: readonly Form[]): Set<string> =>
      new Set(forms.flatMap((form) => (form.kind === 'literal' ? String(form.value) : [])));
    const isOpen = (forms: readonly Form[]): boolean => forms.some((form) => form.kind !== 'literal' && leafOf(form));
    const [own, other] = [listed(ours), listed(theirs)];
    if (own.size > 0 && !isOpen(ours) && this.refusesOthers(ours)) {
      const refused = isOpen(theirs) ? 'any other value' : quoted([...other].filter((value) => !own.has(value)));
      return refused ? this.tell(spot, `may be ${refused}, which the client's schema refuses`) : undefined;
    }
    if (other.size === 0 || isOpen(theirs)) return;
    const { isSent, isExact } = this.flow;
    if (isSent && isExact && isOpen(ours)) return this.tell(spot, `now takes only ${quoted(other)}`);
    const gone = [...own].filter((value) => !other.has(value));
    const added = [...other].filter((value) => !own.has(value));
    if (gone.length > 0 && isSent) this.tell(spot, `no longer takes ${quoted(gone)}`);
    // A value that merely goes, or merely comes, breaks no reader. One that takes another's place does.
    else if (gone.length > 0 && added.length > 0 && !isOpen(ours))
      this.tell(spot, `no longer has ${quoted(gone)}, and has ${quoted(added)}`);
  }

  private containers(ours: readonly Form[], theirs: readonly Form[], spot: Spot): void {
    const objects = (forms: readonly Form[]): ObjectForm[] => forms.filter((form) => form.kind === 'object');
    for (const kind of ['list', 'map'] as const) {
      const [own, other] = [ours, theirs].map((forms) =>
        forms.flatMap((form) => (form.kind === kind && 'item' in form ? form : [])),
      );
      if (!own![0] || !other![0]) continue;
      const itemOf = (all: readonly { item: Outline }[]): Outline =>
        all.length > 1 ? { kind: 'union', members: all.map(({ item }) => item) } : all[0]!.item;
      const inner = { ...spot, path: spot.path + (kind === 'list' ? '[*]' : '.*') };
      this.once(own![0], other![0], () => this.outlines(itemOf(own!), itemOf(other!), inner, !this.flow.isExact));
    }
    const [own, other] = [objects(ours), objects(theirs)];
    const map = theirs.find((form) => form.kind === 'map');
    if (own.length > 0 && other.length > 0) this.variants(own, other, spot);
    else if (own.length > 0 && map && !this.flow.isSent && !this.flow.isExact)
      this.tell(spot, 'cannot be compared, since the source gives it as a map');
  }

  /** Compares each of our objects with the one of theirs that it stands for. */
  private variants(ours: readonly ObjectForm[], theirs: readonly ObjectForm[], spot: Spot): void {
    const { isSent } = this.flow;
    const pair = (own: ObjectForm, other: ObjectForm): void =>
      this.once(own, other, () => this.objects(own, other, spot));
    const [ourTag, theirTag] = ours.length + theirs.length > 2 ? [tagOf(ours), tagOf(theirs)] : [];
    if (ourTag && ourTag.name === theirTag?.name) {
      const gone = [...ourTag.variants.keys()].filter((value) => !theirTag.variants.has(value));
      const added = [...theirTag.variants.keys()].filter((value) => !ourTag.variants.has(value));
      const atTag = { ...spot, path: `${spot.path}.${ourTag.name}` };
      if (added.length > 0 && this.refusesOthers(ours))
        this.tell(atTag, `may be ${quoted(added)}, which the client's schema refuses`);
      else if (gone.length > 0 && (isSent || added.length > 0))
        this.tell(atTag, `no longer has the variant ${quoted(gone)}${isSent ? '' : `, and has ${quoted(added)}`}`);
      for (const [value, own] of ourTag.variants) {
        const others = theirTag.variants.get(value);
        if (others) for (const each of own) pair(each, nearest(each, others));
      }
    } else if (ours.length === 1 && !isSent && this.flow.isExact && !tagOf(ours)) {
      // A client that knows of no variants takes each of them for its one type.
      for (const other of theirs) pair(ours[0]!, other);
    } else if (ours.length === 1 && !isSent && !this.flow.isExact) {
      // One class reads them all, and a field that only some have is not gone.
      pair(
        ours[0]!,
        theirs.length > 1 ? { ...theirs[0]!, fields: theirs.flatMap(({ fields }) => fields).toReversed() } : theirs[0]!,
      );
    } else {
      const byOwner = new Map(theirs.map((form) => [form.owner, form]));
      const isNamed = byOwner.size === theirs.length;
      const pairs = ours.map((own, index) => {
        const namesake = isNamed && own.owner !== undefined ? byOwner.get(own.owner) : undefined;
        return { own, other: namesake ?? nearest(own, theirs, index), isSure: namesake !== undefined };
      });
      // A variant that no longer comes breaks no reader.
      const kept = isSent
        ? pairs
        : pairs
            .toSorted(
              (a, b) => Number(b.isSure) - Number(a.isSure) || likeness(b.own, b.other) - likeness(a.own, a.other),
            )
            .slice(0, theirs.length);
      for (const { own, other } of kept) pair(own, other);
    }
  }

  private objects(ours: ObjectForm, theirs: ObjectForm, spot: Spot): void {
    const { isSent, isExact } = this.flow;
    const ofType = { ...spot, owner: theirs.owner ?? spot.owner, field: theirs.owner ? undefined : spot.field };
    if (!isExact && ours.fields.every(({ isTag }) => isTag)) {
      const what = ours.owner
        ? `the fields of ${ours.owner} cannot be seen at run time. Give them decorators, or compile with useDefineForClassFields`
        : 'its shape lists no field. If it is generated, generate it again';
      return this.tell(ofType, `cannot be compared, since ${what}`);
    }
    const travels = ({ only }: FieldOutline): boolean => only !== (isSent ? 'received' : 'sent');
    // A hand-written class often serves both ways, and sends back what the provider only writes.
    const theirFields = isSent && !isExact ? theirs.fields : theirs.fields.filter(travels);
    const left = new Map(theirFields.map((field) => [field.name, field]));
    const at = (name: string, other?: FieldOutline): Spot => ({
      ...ofType,
      path: `${spot.path}.${name}`,
      ...(other && { owner: other.owner ?? ofType.owner, field: other.owner ? name : ofType.field }),
    });
    const gone: FieldOutline[] = [];
    for (const own of ours.fields.filter(travels)) {
      const other = left.get(own.name) ?? left.get(own.alias ?? own.name);
      if (!other) {
        gone.push(own);
        continue;
      }
      left.delete(other.name);
      const here = at(own.name, other);
      if (isSent && isNeeded(other, true) && !isNeeded(own, true) && own.presence !== 'unknown')
        this.tell(here, 'has become required');
      if (!isSent && own.presence === 'required' && !isNeeded(other, false) && this.isStrict)
        this.tell(here, 'may now be absent');
      // A hand-written tag lists its value in every kind that it may have.
      if (!own.isTag)
        this.outlines(own.outline, other.outline, here, own.presence !== 'required' || other.presence !== 'required');
    }
    for (const own of gone) {
      if (!isExact && !theirs.isComplete) {
        if (!isSent && own.presence !== 'optional')
          this.tell(at(own.name), 'cannot be compared, since the source does not list all fields there');
      } else if (isSent) this.tell(at(own.name), 'is sent, but is not read');
      // An optional field that is gone is a loss where all are optional, or where it seems to have been renamed.
      else if (own.presence !== 'optional' || (isExact && (!this.rules.marksRequired || left.size > 0)))
        this.tell(at(own.name), 'is gone');
    }
    for (const other of !isSent && closedForms.has(ours) ? left.values() : [])
      this.tell(at(other.name, other), "is unknown to the client's strict schema");
    // A shape lists only the fields that it converts.
    const mayHave = !isExact && !ours.isComplete;
    for (const other of isSent && !(mayHave && !ours.owner) ? left.values() : [])
      if (isNeeded(other, true))
        this.tell(
          at(other.name, other),
          `is required, but ${mayHave ? `cannot be seen in ${ours.owner}` : 'is not sent'}`,
        );
  }

  private once(ours: Form, theirs: Form, step: () => void): void {
    const others = this.seen.get(ours) ?? this.seen.set(ours, new Set()).get(ours)!;
    if (others.has(theirs) || this.sound.get(ours)?.has(theirs)) return;
    others.add(theirs);
    this.waiting.push(step);
  }
}

function isOpenMap(form: Form): boolean {
  return form.kind === 'map' && formsOf(form.item).some(({ kind }) => kind === 'any');
}
