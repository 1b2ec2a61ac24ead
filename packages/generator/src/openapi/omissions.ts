import type { Report } from '../model/report';
import type { Node } from './document';

export const MAX_NAMES = 8;

/** What to do about a feature that a generated method lacks. */
export const BY_HAND = 'declare the method by hand in a subclass of the generated client';

/** Collects what is not carried over. Operations that lack the same thing share one line, at the first one's place. */
export class Omissions {
  private readonly byText = new Map<string, { origin: Node; methods: Map<Node, string> }>();

  add(origin: Node, text: string, operation: Node, method: string): void {
    if (!this.byText.has(text)) this.byText.set(text, { origin, methods: new Map() });
    this.byText.get(text)!.methods.set(operation, method);
  }

  addTo(report: Report): void {
    for (const [text, { origin, methods }] of this.byText)
      report.note(origin, `${listOf([...methods.values()], MAX_NAMES)}: ${text}`, text);
  }
}

/** Writes names as in `a, b and c`. Those beyond `limit` are only counted. */
export function listOf(names: readonly string[], limit = Infinity): string {
  const shown = names.length > limit ? [...names.slice(0, limit), `${names.length - limit} more`] : names;
  return shown.length < 2 ? shown.join() : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
