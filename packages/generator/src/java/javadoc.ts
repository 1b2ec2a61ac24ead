import type { Documented } from '../model/types';
import type { Constants } from './constants';
import { annotationOf, type Declared } from './syntax';

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ', '#64': '@' };

export interface Javadoc {
  readonly text: string | undefined;
  readonly parameters: ReadonlyMap<string, string>;
  readonly returns: string | undefined;
  readonly isDeprecated: boolean;
}

/** Turns Javadoc into Markdown. Tags about the Java code itself, such as its author, are left out. */
export function readJavadoc(comment = ''): Javadoc {
  const [text = '', ...tags] = comment
    .slice(3, -2)
    .replace(/^[ \t]*\*+ ?/gm, '')
    .split(/^[ \t]*@(?=\w)/m);
  const blocks = tags.map((tag) => tag.split(/\s+([^]*)/, 2) as [string, string?]);
  const flat = (each: string | undefined): string | undefined => each && markdownOf(each).replace(/\s+/g, ' ');
  const parameters = blocks.filter(([tag]) => tag === 'param').map(([, rest = '']) => rest.split(/\s+([^]*)/, 2));
  return {
    text: markdownOf(text) || undefined,
    parameters: new Map(parameters.map(([name, doc]) => [name!, flat(doc) ?? ''])),
    returns: flat(blocks.find(([tag]) => tag === 'return')?.[1]),
    isDeprecated: blocks.some(([tag]) => tag === 'deprecated'),
  };
}

/** Gives the first Javadoc of these declarations, or else the description in their Swagger annotations. */
export function documentationOf(all: readonly Declared[], constants: Constants): Documented {
  const docs = all.map(({ javadoc }) => readJavadoc(javadoc));
  const annotation = annotationOf(
    all,
    'Schema',
    'Operation',
    'Parameter',
    'Tag',
    'ApiModel',
    'ApiModelProperty',
    'ApiOperation',
    'ApiParam',
    'JsonPropertyDescription',
  );
  const described = constants.textIfKnown(
    annotation,
    'summary',
    'description',
    'value',
    ...(annotation?.name === 'Tag' ? ['name'] : []),
  );
  return {
    doc: docs.find(({ text }) => text)?.text ?? described,
    isDeprecated: docs.some((doc) => doc.isDeprecated) || annotationOf(all, 'Deprecated') !== undefined,
  };
}

function markdownOf(text: string): string {
  return text
    .replace(/\{@inheritDoc\}/g, '')
    .replace(
      /\{@(?:code|literal|link|linkplain|value)\s+((?:[^{}]|\{[^{}]*\})*)\}/g,
      (_all, code: string) => `\`${code.trim().replace(/^#/, '')}\``,
    )
    .replace(/<\/?(?:code|tt)>/gi, '`')
    .replace(/<li>/gi, '- ')
    .replace(/<p\/?>|<br ?\/?>/gi, '\n')
    .replace(/<\/?(?:p|ul|ol|li|pre|b|i|em|strong)>/g, '')
    .replace(/&(#?\w+);/g, (all, name: string) => (Object.hasOwn(ENTITIES, name) ? ENTITIES[name]! : all))
    .trim();
}
