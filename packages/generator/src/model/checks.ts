import type { ParameterDeclaration } from '@feign-ts/api';
import { messageOf } from '@feign-ts/base';
import { checkMethod, fixedHeaders } from '@feign-ts/contract';
import { headerName, setHeader, UrlTemplate } from '@feign-ts/request';
import type { MethodModel } from './contract';
import { LeftOut } from './report';

/** Checks a method by the runtime's own rules, so that `feign.client()` never refuses a generated client. */
export function checked(method: MethodModel): MethodModel {
  const { verb, path, consumes, produces, headers = {} } = method;
  const parameters = method.parameters
    .flatMap((parameter) => parameter.fields ?? parameter)
    .map(({ name, place, wireName, options }, index): ParameterDeclaration => ({
      index,
      property: name,
      kind: place,
      name: wireName,
      ...options,
    }));
  try {
    const template = new UrlTemplate(path.replace(/(?<!\\)\$\{(?:[^{}]|\{[^{}]*\})*\}/g, 'x'));
    checkMethod({ name: 'method', method: verb, path, parameters }, template, 0);
    const all = { ...fixedHeaders({}, '', { consumes, produces }) };
    for (const [name, values] of Object.entries(headers))
      setHeader(all, headerName(name), values, `the header '${name}'`);
  } catch (error) {
    throw new LeftOut(
      `${messageOf(error).replace(/; .*/s, '')}. Declare the method by hand in a subclass of the generated client`,
    );
  }
  return method;
}
