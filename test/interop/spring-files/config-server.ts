import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { suiteFolder } from '../../support/real-servers';
import { suiteServer } from '../../support/spring-estate';
import { startSpring, type Boot } from '../estate/estate';

export const SERVER_KEY = 'k3y';
const GIT = ['-c', 'user.name=test', '-c', 'user.email=test@example.test', '-c', 'commit.gpgsign=false'];

/** A Config Server with a git repository for each application. Call it in the body of a `describe`. */
export function useConfigServer(boot: Boot) {
  const folder = suiteFolder();
  const server = suiteServer(() => {
    const keys = {
      'spring.cloud.config.server.git.uri': `file://${folder.path}/{application}`,
      'encrypt.key': SERVER_KEY,
    };
    // JGit keeps notes on the file system in the user's home.
    return startSpring('config-server', { boot, keys, env: { XDG_CONFIG_HOME: folder.path } });
  });

  /** The first label of an application must be `main`. */
  function commit(application: string, label: string, files: Record<string, string>) {
    const cwd = join(folder.path, application);
    const git = (...args: string[]) => execFileSync('git', [...GIT, ...args], { cwd, stdio: 'pipe' });
    if (mkdirSync(cwd, { recursive: true })) git('init', '--initial-branch=main');
    else git('checkout', '-B', label);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    git('add', '.');
    git('commit', '--allow-empty', '-m', label);
  }

  async function encrypt(text: string) {
    return `{cipher}${await (await fetch(`${server.url}/encrypt`, { method: 'POST', body: text })).text()}`;
  }

  return { server, commit, encrypt };
}
