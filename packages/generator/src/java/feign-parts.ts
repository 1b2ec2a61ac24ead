// A Feign client's own decoder, encoder and interceptors. They are Java code, so each gets a note.
import type { Context } from './context';
import type { Services } from './service/services';
import { typeOf } from './scope';
import { withNested } from './subtypes';
import { annotationOf, itemsOf, type Annotation, type Declared, type JavaClass } from './syntax';

const ADVICE = {
  Decoder:
    'If it takes results out of an envelope, name that with --envelope <Type>:code=0. Otherwise use the setting decoder',
  Encoder: 'If it changes bodies, do the same with the setting encoder',
  RequestInterceptor: 'Add what it adds with the setting headers or interceptors',
  FeignBuilderCustomizer: 'If it adds credentials or headers, add them with the setting headers or interceptors',
  QueryMapEncoder: 'Check the names in query objects against what it sends',
};
/** These write and read what the generator expects anyway. */
const USUAL =
  /^(?:(?:Spring|SpringForm|Form|Jackson3?|Gson|PageableSpring|ResponseEntity|Optional|String)(?:De|En)coder|(?:Bean|Field|PageableSpring)QueryMapEncoder)$/;
const HELPER = /Mapper$|Converters?$|Factory$|Exception$|^String$/;

type Kind = keyof typeof ADVICE;

interface Part {
  readonly kind: Kind;
  readonly declared: Declared;
  /** The classes of the project that it is made of. */
  readonly classes: readonly string[];
}

export class FeignParts {
  private everywhere: JavaClass[] | undefined;

  constructor(
    private readonly context: Omit<Context, 'wire'>,
    private readonly services: Services,
  ) {}

  /** Notes the parts of a client. It gives whether one of them takes results out of the wrapper of `--envelope`. */
  read(client: JavaClass): boolean {
    const { report, choices } = this.context;
    const folder = this.services.ofFile(client.unit.file);
    const own = this.named(annotationOf(client, 'FeignClient', 'ReactiveFeignClient'), 'configuration');
    const ofOwn = own.flatMap((each) => this.partsOf(each));
    const shared = this.shared()
      .filter(({ unit }) => this.services.runsIn(unit.file, folder))
      .flatMap((each) => this.partsOf(each))
      .filter(({ kind }) => kind === 'RequestInterceptor' || !ofOwn.some((part) => part.kind === kind));
    let unwraps = false;
    for (const part of [...ofOwn, ...shared].filter(({ classes }) => classes.length > 0)) {
      const { kind, declared } = part;
      if (kind === 'Decoder' && this.takesOut(part)) {
        unwraps = true;
        report.summary.add(
          `${client.name} has a Decoder of its own, so all its results are taken out of ${choices.settings.envelope!.type}.`,
        );
      } else
        report.note(
          declared.origin,
          `${declared.name} is ${kind === 'Encoder' ? 'an' : 'a'} ${kind} for Feign, and is not followed. ${ADVICE[kind]}`,
        );
    }
    return unwraps;
  }

  /** A decoder whose source is missing is believed to be the one that `--envelope` was given for. */
  private takesOut({ declared, classes }: Part): boolean {
    const { choices, scope } = this.context;
    const { type, data = 'data' } = choices.settings.envelope ?? {};
    if (type === undefined) return false;
    const files = classes.flatMap((name) => scope.tree.filesWith(name));
    if (files.length === 0 && !classes.includes(declared.name)) return true;
    return (files.length > 0 ? files : [declared.owner.unit.file])
      .map((file) => scope.tree.textOf(file))
      .some((text) => text.includes(`"${data}"`) || text.split(/\W+/).includes(type.replace(/.*\./, '')));
  }

  /** The classes that configure every client of their application. */
  private shared(): JavaClass[] {
    const { tree } = this.context.scope;
    return (this.everywhere ??= tree.wireCode
      .filter(({ kind, origin }) => kind === 'feign' && origin.file.endsWith('.java'))
      .flatMap(({ origin }) => withNested(tree.unitOf(origin.file).classes))
      .flatMap((each) => [
        ...(annotationOf(each, 'Configuration', 'AutoConfiguration', 'Component', 'SpringBootApplication') ||
        each.interfaces.some(({ name }) => /\bRequestInterceptor$/.test(name))
          ? [each]
          : []),
        ...this.named(annotationOf(each, 'EnableFeignClients'), 'defaultConfiguration'),
      ]));
  }

  private named(annotation: Annotation | undefined, attribute: string): JavaClass[] {
    const { scope, report } = this.context;
    return itemsOf(annotation, attribute).flatMap((item) => {
      if (item.kind !== 'class') return [];
      const { declaration, fullName } = scope.resolve(item.type, annotation!.owner);
      if (!declaration && !fullName.startsWith('org.springframework.')) {
        const text = `the configuration ${fullName} is not in the source, and may change requests and replies. Add its source with --with`;
        report.note(annotation!.owner.origin, text, text);
      }
      return declaration ?? [];
    });
  }

  private partsOf(configuration: JavaClass): Part[] {
    const { scope } = this.context;
    const kindOf = (names: readonly string[]): Kind | undefined =>
      names.find((name): name is Kind => Object.hasOwn(ADVICE, name)) ??
      (/RequestInterceptor$/.test(names[0]!) ? 'RequestInterceptor' : undefined);
    const line = scope.ancestry(typeOf(configuration)).map(({ type }) => type);
    const itself = kindOf(line.map(({ name }) => name));
    const beans = line
      .flatMap(({ declaration }) => declaration?.methods ?? [])
      .filter((method) => annotationOf(method, 'Bean'))
      .flatMap((method): Part[] => {
        const kind = kindOf(scope.ancestry(scope.resolve(method.type, method.owner)).map(({ type }) => type.name));
        const made = method.created.filter((name) => !HELPER.test(name));
        const own = made.filter((name) => !USUAL.test(name));
        // A bean that makes no such class is a lambda, and so is code of its own.
        return kind ? [{ kind, declared: method, classes: made.length > 0 ? own : [method.name] }] : [];
      });
    return [...(itself ? [{ kind: itself, declared: configuration, classes: [configuration.name] }] : []), ...beans];
  }
}
