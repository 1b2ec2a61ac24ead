// In Java, a path may have a `{variable}` that no path parameter fills. What that means depends on the kind of client.
import { UrlTemplate } from '@feign-ts/request';
import type { MethodModel, Parameter } from '../model/contract';
import type { Report } from '../model/report';
import { STRING } from '../model/types';
import { camelCase } from '../model/words';
import type { MappedMethod } from './mapped-methods';

export function withAllVariables(
  template: string,
  given: readonly Parameter[],
  { style, methods }: MappedMethod,
  report: Report,
): Pick<MethodModel, 'path' | 'parameters'> {
  const { inPath, inQuery } = variablesOf(template);
  const has = (name: string, ...places: string[]): boolean =>
    given.some(({ place, wireName }) => wireName === name && places.includes(place));
  let [path, parameters] = [template, [...given]];
  for (const name of inPath.filter((each) => !has(each, 'path'))) {
    if (style === 'controller') {
      // A controller need not take every variable, but a caller must fill them all.
      parameters.push({ name: camelCase(name), place: 'path', wireName: name, type: STRING, isOptional: false });
    } else if (style === 'feign' && has(name, 'query')) {
      // Feign puts a @RequestParam of that name in both places.
      path += `${path.includes('?') ? '&' : '?'}${name}={${name}}`;
      parameters = parameters.map((each) =>
        each.place === 'query' && each.wireName === name
          ? { ...each, place: 'path', isOptional: false, options: {} }
          : each,
      );
    }
  }
  for (const name of style === 'requestLine' ? inQuery.filter((each) => !has(each, 'path', 'query')) : []) {
    // Feign leaves out a query pair whose variable no parameter fills.
    const [start, query = ''] = path.split(/\?(.*)/s);
    const pairs = query.split('&').filter((pair) => !pair.endsWith(`={${name}}`));
    path = pairs.length > 0 ? `${start}?${pairs.join('&')}` : start!;
    report.note(methods[0]!.origin, `${methods[0]!.name} does not send {${name}}, which no parameter fills`);
  }
  return { path, parameters };
}

function variablesOf(path: string): Record<'inPath' | 'inQuery', string[]> {
  const namesOf = (variables: readonly { name: string }[]): string[] => [...new Set(variables.map(({ name }) => name))];
  try {
    const template = new UrlTemplate(path.replace(/\$\{[^}]*\}/g, 'x'));
    return { inPath: namesOf(template.pathVariables), inQuery: namesOf(template.queryVariables) };
  } catch {
    // The template is not valid. `checked` reports that later, with the reason.
    return { inPath: [], inQuery: [] };
  }
}
