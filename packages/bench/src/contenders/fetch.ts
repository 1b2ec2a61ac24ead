import type { User } from '../servers/payloads';
import { findPath, JSON_BODY, rotate, userPath, type Contender } from './contender';

export function create(origins: readonly string[], fetch = globalThis.fetch): Contender {
  const nextOrigin = rotate(origins);

  async function send(path: string, init?: RequestInit): Promise<User> {
    const response = await fetch(nextOrigin() + path, init);
    if (!response.ok) throw new Error(`Status ${response.status}`);
    return (await response.json()) as User;
  }

  return {
    find: (id, q) => send(findPath(id, q)),
    save: (id, user) => send(userPath(id), { method: 'POST', headers: JSON_BODY, body: JSON.stringify(user) }),
  };
}
