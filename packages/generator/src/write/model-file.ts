import { walk, type Definition } from '../model/types';
import { render, type Code } from './layout';
import { shapeVariable, ShapeWriter } from './shape-code';
import { SourceFile, type Project } from './source-file';
import { commentOf } from './text';
import { TypeWriter } from './type-code';

/** Writes the file of one type. If the type needs a shape at run time, that is exported under the same name. */
export function modelFile(definition: Definition, project: Project): string {
  const file = new SourceFile(project, definition);
  const { type, variables, origin } = definition;
  const name = project.nameOf(definition);
  const used = new Set(
    variables.length > 0 ? Array.from(walk(type), (part) => part.kind === 'variable' && part.name) : [],
  );
  const head =
    variables.length > 0
      ? `${name}<${variables.map((each) => (used.has(each) ? each : `_${each}`)).join(', ')}>`
      : name;
  const declaration: Code =
    type.kind === 'object'
      ? [`export interface ${head} `, new TypeWriter(file).members(type, true)]
      : [`export type ${head} = `, new TypeWriter(file, true).of(type), ';'];
  const blocks = [[...commentOf(definition), render(declaration)].join('\n')];
  if (project.hasShape(definition)) blocks.push(shapeBlock(definition, name, file));
  return file.text(origin, blocks);
}

function shapeBlock({ type, variables }: Definition, name: string, file: SourceFile): string {
  const shapes = new ShapeWriter(file);
  const shape = shapes.of(type);
  const [made, typed] = [file.runtime('shapeOf'), file.type('ShapeOf')];
  const statement = (start: string, depth: number): string => {
    const line = render([`${start}${made}(() => `, shape, ');'], depth);
    if (!line.includes('\n')) return line;
    return [render(`${start}${made}(() =>`, depth), render([shape, ','], depth + 1), render(');', depth)].join('\n');
  };
  if (variables.length === 0) return statement(`export const ${name}: ${typed}<${name}> = `, 0);
  const parameters = variables.map(
    (each) => `${shapes.variables.has(each) ? '' : '_'}${shapeVariable(each)}: ${file.type('DataShape')}`,
  );
  return [`export function ${name}(${parameters.join(', ')}): ${typed}<unknown> {`, statement('return ', 1), '}'].join(
    '\n',
  );
}
