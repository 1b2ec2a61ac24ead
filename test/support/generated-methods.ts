// The methods of generated clients, as the compiler sees them.
import { join } from 'node:path';
import ts from 'typescript';
import type { DescribedOperation } from './descriptions';
import { ROOT } from './doc-samples';
import { NODENEXT, type Generated } from './generated';

export interface GeneratedMethod {
  client: string;
  name: string;
  verb: string;
  path: string;
  /** The result's type, as it is written. */
  result: string;
  /** The type of its one argument, if it takes one. */
  argument: ts.Type | undefined;
  checker: ts.TypeChecker;
}

/** The compiler's libraries and this project's sources are the same for every folder, so they are parsed once. */
const parsed = new Map<string, ts.SourceFile | undefined>();

export function methodsOf({ out, files }: Generated): GeneratedMethod[] {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile);
  const base = ts.parseJsonConfigFileContent({ ...config, files: [] }, ts.sys, ROOT).options;
  const options = { ...base, ...NODENEXT, types: ['node'] };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => {
    if (path.startsWith(out)) return getSourceFile(path, ...rest);
    return parsed.get(path) ?? parsed.set(path, getSourceFile(path, ...rest)).get(path);
  };
  const paths = Object.keys(files).flatMap((path) => (path.startsWith('clients') ? join(out, path) : []));
  const program = ts.createProgram(paths, options, host);
  const checker = program.getTypeChecker();
  const classes = paths.flatMap((path) => program.getSourceFile(path)!.statements.filter(ts.isClassDeclaration));
  return classes.flatMap(({ name: client, members }) =>
    members.filter(ts.isMethodDeclaration).map((method) => {
      const mapping = ts.getDecorators(method)![0]!.expression as ts.CallExpression;
      const [, usual, other] = /^(?:RequestMapping[^]*?method: '(?=\w)|(\w+)Mapping)(\w*)/.exec(mapping.getText())!;
      return {
        client: client!.text,
        name: method.name.getText(),
        verb: usual?.toUpperCase() ?? other!,
        path: (mapping.arguments[0] as ts.StringLiteral).text,
        result: method.type!.getText(),
        argument: method.parameters[0] && checker.getTypeAtLocation(method.parameters[0]),
        checker,
      };
    }),
  );
}

/** Finds an operation's methods by their route: one for each of its tags, and more if it may stream. */
export function methodsFor({ verb, path, written }: DescribedOperation, methods: GeneratedMethod[]) {
  const route = (text: string) => text.replace(/#.*/, '').replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, '{}');
  const fitting = methods.filter((each) => each.verb === verb && route(each.path).endsWith(route(path)));
  // The server's path stands before every route, so a longer one belongs to another operation.
  const shortest = Math.min(...fitting.map((each) => route(each.path).length));
  const routed = fitting.filter((each) => route(each.path).length === shortest);
  const letters = (text = '') => text.replace(/[^a-z\d]/gi, '').toLowerCase();
  const named = routed.filter(({ name }) => letters(name).replace(/stream$/, '') === letters(written.operationId));
  return named.length > 0 ? named : routed;
}
