import { isJson, mediaTypeOf } from '@feign-ts/base';
import { FORM } from '@feign-ts/request';
import type { Parameter, WireOptions } from '../model/contract';
import { flatForm } from '../model/forms';
import { LeftOut } from '../model/report';
import { FILE, STRING, withoutNull, type Type } from '../model/types';
import type { Call } from './call';
import type { Context, WireForm } from './context';
import { documentationOf, readJavadoc } from './javadoc';
import { holdsFiles, isByteArray, isPrimitive, knownAs } from './known-types';
import type { MappedMethod } from './mapped-methods';
import { pagingType } from './paging';
import { FORMATS, NAMED_PLACES, PLACING, SIMPLE, SUPPLYING } from './parameter-names';
import type { RequestMapping } from './routes';
import { OBJECT, type JavaType } from './scope';
import { annotationOf, wordsOf, type Annotation, type JavaVariable } from './syntax';
import type { Types } from './types';

/** One parameter. `members` also holds the same parameter of each overridden method, which may have the annotations. */
interface JavaParameter {
  readonly members: readonly JavaVariable[];
  readonly name: string;
  /** Its type, without a wrapper such as `Optional` or `Mono`. */
  readonly type: JavaType;
  readonly placing: Annotation | undefined;
}

type Placed = Pick<Parameter, 'place' | 'wireName' | 'type' | 'options' | 'isJson'> & { readonly isOptional?: boolean };

/** Gives each of a method's parameters its place in the request. */
export class ParameterReader {
  /** The headers that no parameter fills. */
  readonly fixedHeaders: Map<string, readonly string[]>;
  /** Whether a controller's method writes to the servlet's response itself. */
  writesReply = false;

  private readonly mapped: MappedMethod;
  private readonly types: Types;
  private readonly context: Context;

  constructor(
    private readonly call: Call,
    private readonly route: RequestMapping,
  ) {
    ({ mapped: this.mapped, types: this.types, context: this.context } = call);
    this.fixedHeaders = new Map(route.headers);
  }

  read(): Parameter[] {
    const { methods, bindings } = this.mapped;
    const { scope, constants } = this.context;
    return methods[0]!.parameters.flatMap((first, index) => {
      const members = methods.map(({ parameters }) => parameters[index]!);
      const whole = this.types.replaced(scope.resolve(first.type, first.owner, bindings), { form: 'json', members });
      const isWrapped = ['optional', 'later', 'entity'].includes(knownAs(whole)!);
      const placing = annotationOf(members, ...PLACING);
      const given = { members, name: first.name, type: isWrapped ? (whole.args[0] ?? OBJECT) : whole, placing };
      const placed = placing
        ? this.byAnnotation(given, placing)
        : knownAs(whole) === 'entity'
          ? this.body(given)
          : this.byType(given);
      if (!placed) return [];
      const isOptional =
        placed.place !== 'path' &&
        (knownAs(whole) === 'optional' ||
          constants.text(placing, 'required') === 'false' ||
          placing?.values.has('defaultValue') === true ||
          annotationOf(members, 'Nullable') !== undefined);
      const doc = methods
        .map(({ javadoc, parameters }) => readJavadoc(javadoc).parameters.get(parameters[index]!.name))
        .find(Boolean);
      return {
        ...placed,
        name: first.name,
        isOptional: isOptional || placed.isOptional === true,
        doc: doc ?? documentationOf(members, constants).doc,
      };
    });
  }

  private byAnnotation(given: JavaParameter, placing: Annotation): Placed {
    const { type } = given;
    let named: string | undefined;
    try {
      named = this.context.constants.text(placing, 'value', 'name');
    } catch (error) {
      if (!(error instanceof LeftOut) || placing.name !== 'RequestHeader') throw error;
      return this.unnamedHeader(given, error.message);
    }
    const wireName = named ?? given.name;
    const isMap = knownAs(type) === 'map' || knownAs(type) === 'multiMap';
    if (placing.name === 'RequestBody') return this.body(given);
    if (placing.name === 'Param') return this.byTemplate(given, wireName);
    if (placing.name === 'MatrixVariable')
      return {
        place: 'path',
        wireName,
        type: this.text(given),
        options: { style: 'matrix', explode: isMap || undefined },
      };
    if (placing.name === 'HeaderMap' || (placing.name === 'RequestHeader' && isMap))
      return { place: 'headerMap', type: this.text(given) };
    const place = NAMED_PLACES[placing.name];
    if (place === 'part' || (place === 'query' && holdsFiles(type))) return this.part(given, wireName);
    if (!place || (place === 'query' && isMap)) return this.queryObject(given);
    if (isMap)
      throw new LeftOut(
        `${given.name} is a map of ${place} values. Declare the method by hand in a subclass of the generated client`,
      );
    const media = mediaTypeOf(this.route.consumes);
    const isField =
      place === 'query' &&
      this.mapped.style !== 'feign' &&
      (media === FORM || (media.startsWith('multipart/') && this.mapped.style === 'controller'));
    const takesFields =
      isField &&
      !this.mapped.methods.some(({ parameters }) => annotationOf(parameters, 'RequestBody')) &&
      this.route.verb !== 'GET' &&
      this.route.verb !== 'DELETE';
    return {
      place: takesFields ? 'field' : place,
      wireName,
      type: this.value(given),
      options: place === 'query' ? this.listOptions(type) : {},
    };
  }

  /** The header's name cannot be found in the source, so the parameter becomes a map and the caller gives the name. */
  private unnamedHeader(given: JavaParameter, why: string): Placed {
    const lead = `${this.mapped.methods[0]!.name} takes ${given.name} as { 'Header-Name': value }`;
    this.context.report.note(given.members[0]!.origin, `${lead}: ${why}`);
    return { place: 'headerMap', type: { kind: 'map', value: this.value(given) } };
  }

  /** Places a parameter that has no annotation. It gives `undefined` if the parameter is not part of the request. */
  private byType(given: JavaParameter): Placed | undefined {
    const { style, methods } = this.mapped;
    const { type, name, members } = given;
    if (/Response$|^OutputStream$|^Writer$/.test(type.name) && knownAs(type) === 'supplied') this.writesReply = true;
    const isSupplied =
      knownAs(type) === 'supplied' ||
      members.some(({ annotations }) => annotations.some((each) => SUPPLYING.test(each.name)));
    if (isSupplied || (style === 'controller' && /^(?:Locale|TimeZone|ZoneId|HttpMethod)$/.test(type.name)))
      return undefined;
    if (/^org\.springframework\.data\.domain\.(?:Pageable|Sort)$/.test(type.fullName))
      return { place: 'queryMap', type: pagingType(given.members[0]!, type, this.call) ?? this.text(given) };
    if (style === 'controller') {
      if (knownAs(type) === 'stream') return this.body(given);
      if (holdsFiles(type)) return this.part(given, name);
      if (knownAs(type) === 'map') return undefined;
      if (!this.isSimple(type) && !(knownAs(type) === 'list' && type.args.every((arg) => this.isSimple(arg))))
        return this.queryObject(given);
      return { place: 'query', wireName: name, type: this.value(given), isOptional: !isPrimitive(type) };
    }
    if (type.name === 'URI' && knownAs(type)) {
      if (style === 'exchange' || this.route.path === '/') return { place: 'url', type: STRING };
      this.context.report.note(
        members[0]!.origin,
        `${methods[0]!.name} is generated without its URI parameter ${name}. Pass that address with withOptions(client, { url })`,
      );
      return undefined;
    }
    if (type.name === 'HttpMethod' && knownAs(type))
      throw new LeftOut(
        'its HTTP method is an argument. Declare one method for each HTTP method in a subclass of the generated client',
      );
    return style === 'exchange' && holdsFiles(type) ? this.part(given, name) : this.body(given);
  }

  /**
   * Feign's `@Param` fills a variable in `@RequestLine`, `@Headers` or `@Body`. If it fills none, it is a form field.
   */
  private byTemplate(given: JavaParameter, name: string): Placed {
    const { path, headers, bodyTemplate, consumes } = this.route;
    const variable = `{${name}}`;
    const at = path
      .replace(/\{([^{}:]+):(?:[^{}]|\{[^{}]*\})*\}/g, (all, each: string) => `{${each}}`.padEnd(all.length))
      .indexOf(variable);
    const inHeaders = [...headers].filter(([, values]) => values.some((value) => value.includes(variable)));
    if (Number(at >= 0) + inHeaders.length + Number(bodyTemplate?.includes(variable) === true) > 1)
      throw new LeftOut(
        `its @Param ${name} is used in more than one place of the request. Declare the method by hand in a subclass of the generated client`,
      );
    if (at >= 0) {
      const keepSlashes =
        this.context.constants.text(annotationOf(this.mapped.methods, 'RequestLine'), 'decodeSlash') === 'true' ||
        undefined;
      const isInQuery = path.includes('?') && at > path.indexOf('?');
      return {
        place: isInQuery ? 'query' : 'path',
        wireName: name,
        type: this.value(given),
        options: isInQuery ? this.listOptions(given.type) : { keepSlashes },
        isOptional: isInQuery && !isPrimitive(given.type),
      };
    }
    for (const [header, [value = '', ...more]] of inHeaders) {
      const prefix = value.slice(0, -variable.length);
      if (more.length > 0 || !value.endsWith(variable) || prefix.includes('{'))
        throw new LeftOut(
          `its header ${header} is a template that cannot be filled from one parameter. Declare the method by hand in a subclass of the generated client`,
        );
      this.fixedHeaders.delete(header);
      return { place: 'header', wireName: header, type: this.value(given), options: { prefix: prefix || undefined } };
    }
    if (bodyTemplate?.trim() === variable) return { place: 'body', type: STRING };
    if (bodyTemplate !== undefined || isJson(mediaTypeOf(consumes)))
      throw new LeftOut(
        'its body is put together from a template or from several parameters. Declare the method by hand in a subclass of the generated client',
      );
    return holdsFiles(given.type) || isByteArray(given.type)
      ? this.part(given, name)
      : { place: 'field', wireName: name, type: this.value(given) };
  }

  private body(given: JavaParameter): Placed {
    const { type } = given;
    if (isByteArray(type) || holdsFiles(type)) return { place: 'body', type: FILE };
    if (type.name === 'String' && knownAs(type)) return { place: 'body', type: STRING };
    const media = mediaTypeOf(this.route.consumes);
    if (media === FORM || media.startsWith('multipart/')) return this.form(given, media !== FORM);
    if (media && !isJson(media))
      throw new LeftOut(
        `its body is ${media}, but an object can be sent only as JSON or as a form. Declare the method by hand in a subclass of the generated client`,
      );
    return { place: 'body', type: this.typeOf(given, 'json'), isJson: true };
  }

  private part(given: JavaParameter, wireName: string): Placed {
    const { type } = given;
    if (isByteArray(type)) return { place: 'part', wireName, type: FILE };
    const isPlain = holdsFiles(type) || (type.name === 'String' && knownAs(type) !== undefined);
    if (isPlain) return { place: 'part', wireName, type: this.typeOf(given, 'text') };
    // Spring reads any other @RequestPart with Jackson. An object is sent as JSON anyway.
    const placed = { place: 'part', wireName, type: this.typeOf(given, 'json') } as const;
    if (knownAs(type) !== 'list' && !this.isSimple(type)) return placed;
    const [item = OBJECT] = knownAs(type) === 'list' ? type.args : [type];
    if (
      !this.call.controller &&
      this.isSimple(item) &&
      (item !== type || !/^(?:number|long|boolean|decimal)$/.test(knownAs(type)!))
    ) {
      const mend =
        'If the service takes it as a @RequestParam, declare the method by hand in a subclass of the generated client';
      this.context.report.note(
        given.members[0]!.origin,
        `${given.name} is sent as one part of JSON, which is what Spring's @RequestPart reads. ${mend}`,
      );
    }
    return { ...placed, isJson: true, options: { contentType: 'application/json' } };
  }

  /** Spreads an object over the query, unless it has a file in it or the method takes it as a form. */
  private queryObject(given: JavaParameter): Placed {
    const { type, placing } = given;
    const { consumes, verb } = this.route;
    const media = mediaTypeOf(consumes);
    const isBound = type.declaration !== undefined && (!placing || placing.name === 'ModelAttribute');
    const hasFiles = isBound && [...this.types.classes.fieldsOf(type).values()].some(holdsFiles);
    const isAlone = this.mapped.methods[0]!.parameters.length === 1;
    if (hasFiles) return { ...this.form(given, true), options: { contentType: 'multipart/form-data' } };
    if (isBound && isAlone && verb !== 'GET' && verb !== 'DELETE' && (media === FORM || media.startsWith('multipart/')))
      return this.form(given, media !== FORM);
    return { place: 'queryMap', type: this.text(given), options: this.listOptions(undefined) };
  }

  private form(given: JavaParameter, isMultipart: boolean): Placed {
    const type = this.text(given);
    if (isMultipart) this.types.fill();
    return { place: 'body', type: (isMultipart && flatForm(type)) || type };
  }

  /**
   * Gives the type of one value or of a list of values. An object becomes a string, since Java sends its toString().
   */
  private value(given: JavaParameter): Type {
    const item = knownAs(given.type) === 'list' ? (given.type.args[0] ?? OBJECT) : given.type;
    const isObject =
      item.declaration && !this.isSimple(item) && !this.context.choices.standIn('types', item.fullName, item.name);
    if (!isObject && !given.placing?.values.has('expander')) return this.text(given);
    this.context.report.note(
      given.members[0]!.origin,
      `${given.name} is generated as a string, since only the Java code knows how to write a ${item.name} as text`,
    );
    return item === given.type ? STRING : { kind: 'list', item: STRING };
  }

  /**
   * Gives a parameter's type outside JSON. If the whole parameter is a map, its keys are sent bare, not as `name[key]`.
   */
  private text(given: JavaParameter): Type {
    const type = withoutNull(this.typeOf(given, 'text'));
    // A client without Spring's annotations may well call a service that splits no lists.
    if (type.kind === 'list' && this.mapped.style === 'requestLine') return { kind: 'list', item: type.item };
    return type.kind === 'map' ? { kind: 'map', value: type.value } : type;
  }

  private typeOf({ type, members }: JavaParameter, form: WireForm): Type {
    return this.types.whole(type, { form, members });
  }

  private isSimple(type: JavaType): boolean {
    return SIMPLE.includes(knownAs(type)!) || type.declaration?.kind === 'enum';
  }

  private listOptions(type: JavaType | undefined): WireOptions {
    const { methods, classes } = this.mapped;
    const [format = ''] = [
      ...wordsOf(annotationOf([...methods, ...classes], 'CollectionFormat'), 'value'),
      ...wordsOf(annotationOf(methods, 'RequestLine'), 'collectionFormat'),
    ];
    return !type || knownAs(type) === 'list' ? { format: FORMATS[format] } : {};
  }
}
