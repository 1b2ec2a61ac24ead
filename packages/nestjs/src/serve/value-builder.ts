import { ContractError } from '@feign-ts/api';
import { FieldError, isRecord, mapItems, type Digits } from '@feign-ts/base';
import {
  compileMapper,
  fieldShapesOf,
  isComposed,
  isDataClass,
  isScalar,
  USUAL_DIALECT,
  withoutOptional,
  type Dialect,
} from '@feign-ts/values';
import type { PipeTransform } from '@nestjs/common';
import type { ParameterDeclaration } from 'feign-ts';
import { AsyncLocalStorage } from 'node:async_hooks';
import { asBadRequest } from './arguments';
import { LOST_DIGITS } from './request-body';

/** Nest does not give a pipe its request, so this storage tells the pipe how the numbers in the JSON were written. */
const digitsOfArguments = new AsyncLocalStorage<ReadonlyMap<number, Digits>>();

/** AsyncLocalStorage slows every promise of the process, so it is used only when the pipes need what it holds. */
export function withDigits<Result>(
  digits: ReadonlyMap<number, Digits>,
  dialect: Dialect,
  handle: () => Result,
): Result {
  const isNeeded = [...digits.values()].some((each) => each !== LOST_DIGITS || dialect !== USUAL_DIALECT);
  return isNeeded ? digitsOfArguments.run(digits, handle) : handle();
}

/** Makes the last pipe of a parameter with a `type`. The pipe converts the plain data to that type. */
export function valueBuilder(parameter: ParameterDeclaration, dialect: Dialect): PipeTransform {
  const { type, index, kind } = parameter;
  const mayBeJson = kind === 'body' || kind === 'part';
  const ofText = compileMapper(type, dialect.forText());
  const ofJson = compileMapper(type, dialect);
  const inner = withoutOptional(type);
  const staysAbsent = isScalar(type) || isComposed(type, 'optional');
  return {
    async transform(value: unknown) {
      if (value === undefined && staysAbsent) return undefined;
      const digits = mayBeJson ? digitsOfArguments.getStore()?.get(index) : undefined;
      try {
        // An earlier pipe may already have turned the value into an instance.
        if (typeof inner === 'function' && value instanceof inner)
          return applyFieldShapes(value, digits ? dialect : dialect.forText(), digits ?? LOST_DIGITS);
        return await (digits ? ofJson : ofText)(withoutUndefined(value), digits ?? LOST_DIGITS);
      } catch (error) {
        throw asBadRequest(FieldError.from(error), parameter);
      }
    },
  };
}

/** A ValidationPipe builds classes with class-transformer, which knows neither `@Shape` nor `naming`. */
function applyFieldShapes(value: unknown, dialect: Dialect, digits: Digits): unknown {
  if (Array.isArray(value)) mapItems(value, (item) => applyFieldShapes(item, dialect, digits));
  if (!isRecord(value) || !isDataClass(value.constructor)) return value;
  if (dialect.naming)
    throw new ContractError("a pipe has built the class without the contract's 'naming'; turn its 'transform' off");
  const shapes = fieldShapesOf(value.constructor);
  for (const [name, field] of Object.entries(value)) {
    if (field === null || field === undefined) continue;
    try {
      const isPlain = typeof field !== 'object' || Array.isArray(field) || field.constructor === Object;
      if (shapes.has(name) && isPlain) value[name] = compileMapper(shapes.get(name), dialect)(field, digits);
      else applyFieldShapes(field, dialect, digits);
    } catch (error) {
      throw FieldError.under(name, error);
    }
  }
  return value;
}

/**
 * A ValidationPipe that strips fields but builds no class sets absent fields to `undefined`. This removes them again.
 */
function withoutUndefined(value: unknown): unknown {
  if (!isRecord(value) || !Object.values(value).includes(undefined)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined));
}
