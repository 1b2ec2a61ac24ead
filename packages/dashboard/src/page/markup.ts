/** HTML that is safe as it stands. Only `markup` makes it, so a name from a registry can only ever be text. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** These Unicode controls change the direction of text, so a name with them could garble what follows it. */
const REORDERING = /[\u202a-\u202e\u2066-\u2069]/g;

/** Escapes every value. Attributes must have their values in quotes. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + textOf(values[index - 1]) + part));
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(textOf).join('');
  return content === false || content === undefined
    ? ''
    : String(content)
        .replace(REORDERING, '\ufffd')
        .replace(/[&<>"'\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}
