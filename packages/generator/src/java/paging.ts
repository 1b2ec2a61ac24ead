import { LeftOut } from '../model/report';
import { NUMBER, STRING, type Field, type Type } from '../model/types';
import type { Call } from './call';
import type { JavaType } from './scope';
import { annotationOf, type JavaVariable } from './syntax';

/** Gives the query of a `Pageable` or a `Sort`, or `undefined` if it has the usual names and counts from 0. */
export function pagingType(parameter: JavaVariable, { name }: JavaType, call: Call): Type | undefined {
  const { page, size, sort, prefix, delimiter, firstPage } = call.context.wire.paging;
  const qualifier = qualifierOf(parameter, call);
  const siblings = call.mapped.methods[0]!.parameters.filter(({ type }) => type.name === parameter.type.name);
  if (!qualifier && siblings.length > 1)
    throw new LeftOut(
      `its ${name} parameters have the same names, since only a controller's own @Qualifier counts. Generate from the controller with --controllers`,
    );
  const field = (wireName: string, type: Type, doc?: string): Field => ({
    name: wireName,
    type,
    isOptional: true,
    doc,
  });
  const start = prefix + (qualifier ? qualifier + delimiter : '');
  const fields = [
    ...(name === 'Sort'
      ? []
      : [field(start + page, NUMBER, `Counted from ${firstPage}.`), field(start + size, NUMBER)]),
    field((qualifier ? `${qualifier}_` : '') + sort, { kind: 'list', item: STRING }, 'Such as name,desc.'),
  ];
  const isUsual = firstPage === 0 && 'page,size,sort'.endsWith(fields.map((each) => each.name).join());
  return isUsual ? undefined : { kind: 'object', fields };
}

/** Spring Data looks only at the controller's own parameter, and not at that of its interface. */
function qualifierOf(parameter: JavaVariable, { mapped, controller, context }: Call): string | undefined {
  const [method] = mapped.methods;
  const { name, parameters } = method!;
  const served =
    mapped.style === 'controller'
      ? method
      : controller?.methods.find((each) => each.name === name && each.parameters.length === parameters.length);
  const own = served?.parameters[parameters.indexOf(parameter)];
  return own && context.constants.text(annotationOf(own, 'Qualifier'), 'value');
}
