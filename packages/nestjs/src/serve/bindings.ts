import { isRecord } from '@feign-ts/base';
import { flattened } from '@feign-ts/contract';
import { isBinary, isDataClass, itemOf, withoutOptional, type Dialect } from '@feign-ts/values';
import {
  BadRequestException,
  Body,
  createParamDecorator,
  Param,
  Query,
  type ExecutionContext,
  type PipeTransform,
} from '@nestjs/common';
import type { Class, ParameterDeclaration } from 'feign-ts';
import { nounOf, type Arguments } from './arguments';
import type { HttpRequest } from './http';
import { valueBuilder, withDigits } from './value-builder';

// Arguments reach a handler through Nest's own @Param, @Query and @Body, because ValidationPipe skips any other
// decorator. Pipes get plain data, as they do in any controller, and the contract's class is built after them.

type NestParameterSource = 'params' | 'query' | 'body';

const ROUTE_ARGUMENTS = '__routeArguments__';
const PARAMETER_TYPES = 'design:paramtypes';
const DECORATORS = { params: Param, query: Query, body: Body };
const SOURCES: Partial<Record<ParameterDeclaration['kind'], NestParameterSource>> = {
  path: 'params',
  query: 'query',
  queryMap: 'query',
  body: 'body',
  field: 'body',
  part: 'body',
};

const UNCHANGED: PipeTransform = { transform: (value: unknown) => value };

const valuesOfRequests = new WeakMap<object, Arguments>();
const ContractArgument = createParamDecorator(
  (index: number, context: ExecutionContext) =>
    valuesOfRequests.get(context.switchToHttp().getRequest())?.values[index],
);

const AllValues = createParamDecorator(
  (_data: undefined, context: ExecutionContext) => valuesOfRequests.get(context.switchToHttp().getRequest())?.values,
);

/** The parameters of one handler that the contract fills. */
export class Bindings {
  /** All parameters of the method. Each property of an object argument counts as a parameter with its own index. */
  readonly all: readonly ParameterDeclaration[];
  /** The parameters that the contract fills. Those with a Nest decorator in the controller are left to Nest. */
  readonly parameters: readonly ParameterDeclaration[];
  private readonly sources = new Map<ParameterDeclaration, NestParameterSource>();

  constructor(
    controller: Class,
    methodName: string,
    declared: readonly ParameterDeclaration[],
    private readonly dialect: Dialect,
  ) {
    const prototype = controller.prototype as object;
    const own = (Reflect.getMetadata(ROUTE_ARGUMENTS, controller, methodName) ?? {}) as Record<
      string,
      { index: number }
    >;
    const isOurs = ({ index }: ParameterDeclaration): boolean =>
      !Object.values(own).some((each) => each.index === index);
    this.all = flattened(declared);
    this.parameters = this.all.filter((_parameter, position) => isOurs(declared[position]!));
    for (const index of new Set(
      declared.filter((each) => each.property !== undefined && isOurs(each)).map((each) => each.index),
    )) {
      const properties = this.all.filter((_parameter, position) => declared[position]!.index === index);
      AllValues(undefined, objectBuilder(properties, dialect))(prototype, methodName, index);
    }

    // A pipe learns here which class to validate, whatever the compiler emits.
    const types = [...((Reflect.getMetadata(PARAMETER_TYPES, prototype, methodName) ?? []) as unknown[])];
    const whole = this.parameters.filter(({ property }) => property === undefined);
    for (const parameter of whole) {
      const { index, name, type } = parameter;
      const source = sourceOf(parameter, whole);
      const pipe = pipeOf(parameter, dialect);
      if (source) this.sources.set(parameter, source);
      const decorator = source ? DECORATORS[source](name as string, pipe) : ContractArgument(index, pipe);
      decorator(prototype, methodName, index);
      if (isDataClass(withoutOptional(type)) && !isOpaque(type)) types[index] = withoutOptional(type);
    }
    Reflect.defineMetadata(PARAMETER_TYPES, types, prototype, methodName);
  }

  /**
   * Whether the arguments were already read. An interceptor may run a handler twice, and `fill` changes the request.
   */
  isFilled(request: HttpRequest): boolean {
    return valuesOfRequests.has(request);
  }

  /** Runs the pipes and the handler. */
  run<Result>(request: HttpRequest, handle: () => Result): Result {
    const { digits } = valuesOfRequests.get(request)!;
    return this.parameters.some(({ index, type }) => type && digits.has(index))
      ? withDigits(digits, this.dialect, handle)
      : handle();
  }

  fill(request: HttpRequest, args: Arguments): void {
    const { values } = args;
    valuesOfRequests.set(request, args);
    for (const [{ name, index }, source] of this.sources) {
      const before = request[source];
      const others = isRecord(before) && !Buffer.isBuffer(before) ? before : {};
      const value = name === undefined ? values[index] : { ...others, [name]: values[index] };
      // Express has only a getter for `query`.
      Object.defineProperty(request, source, { value, writable: true, configurable: true, enumerable: true });
    }
  }
}

function pipeOf(parameter: ParameterDeclaration, dialect: Dialect): PipeTransform {
  return isOpaque(parameter.type) || parameter.type === undefined ? UNCHANGED : valueBuilder(parameter, dialect);
}

/** Puts an object argument together from the values of its properties. */
function objectBuilder(
  properties: readonly ParameterDeclaration[],
  dialect: Dialect,
): PipeTransform<readonly unknown[]> {
  const pipes = properties.map((parameter) => pipeOf(parameter, dialect));
  return {
    async transform(values, metadata) {
      const lacking = properties.find(({ required, index }) => required && values[index] === undefined);
      if (lacking) throw new BadRequestException(`${nounOf(lacking)} is required`);
      const built: unknown[] = await Promise.all(
        properties.map(({ index }, position) => pipes[position]!.transform(values[index], metadata)),
      );
      return Object.fromEntries(
        properties.flatMap(({ property }, position) =>
          built[position] === undefined ? [] : [[property, built[position]]],
        ),
      );
    },
  };
}

function sourceOf(
  parameter: ParameterDeclaration,
  all: readonly ParameterDeclaration[],
): NestParameterSource | undefined {
  const { kind, type } = parameter;
  if (isOpaque(type) || (kind === 'part' && type === undefined)) return undefined;
  // A query object takes the whole of `request.query`.
  const whole = all.find((other) => other.kind === 'queryMap');
  return SOURCES[kind] === 'query' && whole && whole !== parameter ? undefined : SOURCES[kind];
}

function isOpaque(shape: unknown): boolean {
  return isBinary(itemOf(shape)) || itemOf(shape) === FormData;
}
