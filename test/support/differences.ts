import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './doc-samples';

const [, table = ''] = readFileSync(join(ROOT, 'docs', 'spring.md'), 'utf8').split('## Where we differ on purpose');
const TOPICS = table.split('\n').map((row) => row.split('|')[1]?.trim());

/** Names a row of the manual's table of differences by its first cell. A test may expect no other difference. */
export function difference(topic: string) {
  if (!TOPICS.includes(topic)) throw new Error(`docs/spring.md has no difference '${topic}'`);
  return topic;
}
