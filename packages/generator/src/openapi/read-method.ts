import { joinPaths } from '@feign-ts/request';
import { checked } from '../model/checks';
import type { MethodModel } from '../model/contract';
import { documentationOf } from './definitions';
import type { Node } from './document';
import type { Operation } from './operation';
import { readParameters } from './parameters';
import { readRequestBody } from './request-body';
import { readResponses } from './responses';
import { basePathOf } from './servers';
import { asSpringBinds } from './springdoc-binding';
import { withStreamSwitch } from './stream-switch';

/** Gives the method for an operation, and a second one if its reply may also be a stream. */
export function readMethods(operation: Operation, item: Node, path: string): MethodModel[] {
  const { node, verb, name, omit } = operation;
  const { template, parameters: own } = readParameters(operation, path);
  const body = readRequestBody(operation);
  const parameters = body ? [...own, body.parameter] : own;
  for (const callback of node.parts('callbacks'))
    omit(
      callback,
      `the callback ${callback.key} gets no method, since the service makes that call. Serve it with a route of your own`,
    );
  const shared = {
    name,
    origin: node,
    verb,
    path: joinPaths(basePathOf(operation, item), template) || '/',
    takesObject: true,
    consumes: body?.consumes,
    takes:
      operation.consumes ??
      operation.schemas.graph
        .follow(node.at('requestBody'))
        ?.parts('content')
        .map(({ key }) => key),
    ...documentationOf(node),
  };
  const results = readResponses(operation);
  const methods = results.map((result, index): MethodModel => ({
    ...shared,
    sourceName: index === 0 ? node.text('operationId') : undefined,
    parameters: results.length > 1 ? withStreamSwitch(parameters, index > 0, body?.schema, operation) : parameters,
    ...result,
  }));
  return methods.map((method) => checked(operation.schemas.isSpringdoc ? asSpringBinds(method, operation) : method));
}
