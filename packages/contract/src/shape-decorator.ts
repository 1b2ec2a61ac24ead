import { ContractError, type DataShape, type ShapeCheck } from '@feign-ts/api';
import { checkDataShape, recordFieldShape } from '@feign-ts/values';

/** A field decorator that compiles only on a field whose type fits the shape. */
export type ShapeDecorator<S> = <Target extends object, Key extends string>(
  target: Target & (Key extends keyof Target ? ShapeCheck<S, Target[Key]> : unknown),
  key: Key,
) => void;

/**
 * Reads and writes a class's field as this shape. It takes the place of class-transformer's `@Type`, and does not need
 * `emitDecoratorMetadata`.
 */
export function Shape<const S extends DataShape>(shape: S): ShapeDecorator<S> {
  return (target, key) => {
    if (typeof key !== 'string' || typeof target !== 'object')
      throw new ContractError('@Shape belongs on a field of an instance, and needs experimentalDecorators');
    checkDataShape(shape, undefined, `@Shape on ${target.constructor.name}.${key}`);
    recordFieldShape(target.constructor, key, shape);
  };
}
