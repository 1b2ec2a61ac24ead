// Follows a page of the manual as its reader would. The tests use it, and so does scripts/check-install.js.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './doc-samples';

/** A page, or one section of it, that a reader follows from an empty folder. */
export interface Walkthrough {
  readonly page: string;
  readonly section?: string;
}

export const WALKTHROUGHS: readonly Walkthrough[] = [
  { page: 'README.md', section: 'Try it' },
  { page: 'docs/getting-started.md' },
];

/** A code block, with the file name that ends the sentence before it, as in "Save this as `main.ts`:". */
const BLOCK = /(?:`([\w.-]+)`:\n\n)?^```(\w+)\n(.*?)^```/gms;

export function blocksOf({ page, section }: Walkthrough) {
  const whole = readFileSync(join(ROOT, page), 'utf8');
  const text = section ? whole.split(/^## /m).find((part) => part.startsWith(`${section}\n`)) : whole;
  assert.ok(text, `${page} has no section '${section}'`);
  return [...text.matchAll(BLOCK)].map(([, file, language, code]) => ({ file, language, code: code! }));
}

/**
 * Saves each file in `folder`, runs each `sh` block there, and compares what it printed with a `text` block that follows.
 * `adapt` gives the command to run in place of one on the page. The result is the number of outputs that were compared.
 */
export function follow(walkthrough: Walkthrough, folder: string, adapt: (command: string) => string) {
  let printed = '';
  let compared = 0;
  for (const { file, language, code } of blocksOf(walkthrough)) {
    if (file) writeFileSync(join(folder, file), code);
    else if (language === 'sh') {
      const commands = code.trim().split(/\n| && /);
      printed = commands.map((command) => run(adapt(command), folder)).join('');
    } else {
      assert.equal(language, 'text', `${walkthrough.page} does not say where to save this:\n${code}`);
      assert.equal(withoutPortsAndTimes(printed), withoutPortsAndTimes(code));
      compared++;
    }
  }
  return compared;
}

/** Gives stdout and stderr together, as a terminal shows them. */
function run(command: string, cwd: string) {
  const env = { ...process.env, FORCE_COLOR: '0', npm_config_update_notifier: 'false' };
  const { status, stdout } = spawnSync(`${command} 2>&1`, {
    cwd,
    env,
    shell: true,
    encoding: 'utf8',
    timeout: 300_000,
  });
  assert.equal(status, 0, `${command} failed:\n${stdout}`);
  // npm may warn of the machine's own configuration, which is no part of what the page shows.
  return stdout.replace(/^npm warn .*\n/gm, '');
}

function withoutPortsAndTimes(output: string) {
  return output.replace(/(?<=127\.0\.0\.1:)\d+|[\d.]+(?=ms\))|(?<=duration_ms )[\d.]+/g, '0');
}
