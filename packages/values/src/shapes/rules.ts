import type { ExposeMetadata, TypeMetadata } from 'class-transformer';
import { fieldShapesOf } from './field-shapes';
import { decoratedIn, storageOf, TO_INSTANCE, type Constructor, type Direction, type MetadataStorage } from './storage';

// class-transformer's decorators record the rules, and we run them: its own executor is several times slower,
// quadratic in the number of keys, and throws on keys such as `constructor`.

const DEFAULT_OPTIONS = Object.freeze({ exposeUnsetFields: true });
/** Replies choose the keys, so what is remembered about them must be bounded. */
export const MAX_REMEMBERED_KEYS = 1024;

/** What the decorators say about one key of the source. */
export interface KeyRule {
  /** The key in the result. */
  readonly target: string;
  readonly type: TypeMetadata | undefined;
  /** From `@Shape`. */
  readonly shape: unknown;
  readonly transform: ((value: unknown, source: object) => unknown) | undefined;
}

/** The rules of one class in one direction. */
export class ClassRules {
  /** Whether keys without `@Expose` are copied too. */
  readonly copiesAll: boolean;
  /** Source keys that are visited even when the source lacks them. */
  readonly exposed: readonly string[];
  readonly hidesOrRenames: boolean;
  private readonly storage: MetadataStorage;
  private readonly excluded: ReadonlySet<string>;
  private readonly exposures: readonly ExposeMetadata[];
  private readonly shapes: ReadonlyMap<string, unknown>;
  private readonly givenNames: ReadonlyMap<string, string>;

  constructor(
    private readonly type: Constructor,
    private readonly direction: Direction,
  ) {
    const storage = (this.storage = storageOf(type));
    this.copiesAll = storage.getStrategy(type) !== 'excludeAll';
    this.exposures = storage.getExposedMetadatas(type);
    this.shapes = fieldShapesOf(type);
    this.givenNames = new Map(
      this.exposures.flatMap(({ propertyName = '' }) => {
        const name = storage.findExposeMetadata(type, propertyName)?.options?.name;
        return name ? [[propertyName, name] as const] : [];
      }),
    );
    const properties = storage.getExposedProperties(type, direction);
    this.exposed = [...new Set(direction === TO_INSTANCE ? properties.map((name) => this.wireName(name)) : properties)];
    this.excluded = new Set(storage.getExcludedProperties(type, direction));
    this.hidesOrRenames = !this.copiesAll || this.excluded.size > 0 || this.exposures.length > 0;
  }

  /**
   * Gives `undefined` for a key that is left out. We select no groups, so a field that names a group is always left
   * out.
   */
  ruleFor(key: string): KeyRule | undefined {
    const { type, direction, storage } = this;
    if (key === '__proto__' || key === 'constructor' || this.excluded.has(key)) return undefined;
    if (storage.findExposeMetadata(type, key)?.options?.groups?.length) return undefined;

    const renamed = direction === TO_INSTANCE ? this.exposures.find(({ options }) => options?.name === key) : undefined;
    const property = renamed?.propertyName ?? key;
    const steps = storage
      .findTransformMetadatas(type, property, direction)
      .filter(({ options }) => !options?.groups?.length);
    const transform = (initial: unknown, obj: object): unknown =>
      steps.reduce(
        (value, step) => step.transformFn({ value, key: property, obj, type: direction, options: DEFAULT_OPTIONS }),
        initial,
      );
    return {
      target: direction === TO_INSTANCE ? property : this.wireName(key),
      type: storage.findTypeMetadata(type, property),
      shape: this.shapes.get(property),
      transform: steps.length > 0 ? transform : undefined,
    };
  }

  /** The name from `@Expose({ name })`, which no naming strategy changes. */
  givenName(property: string): string | undefined {
    return this.givenNames.get(property);
  }

  isGivenName(key: string): boolean {
    for (const name of this.givenNames.values()) if (name === key) return true;
    return false;
  }

  /** The properties that have any decorator. */
  decorated(): string[] {
    return [...this.shapes.keys(), ...decoratedIn(this.storage, this.type).filter((name) => name !== undefined)];
  }

  private wireName(property: string): string {
    return this.givenName(property) ?? property;
  }
}

export function remember<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size < MAX_REMEMBERED_KEYS) cache.set(key, value);
  return value;
}

/** The class that `@Type` names for a property. */
export function declaredTypeOf(metadata: TypeMetadata, newObject: object, object: object): unknown {
  const { typeFunction, reflectedType, propertyName: property } = metadata;
  return typeFunction ? typeFunction({ newObject, object, property }) : reflectedType;
}
