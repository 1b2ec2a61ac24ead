import { readFileSync } from 'node:fs';

/**
 * The full names that a name may stand for, in the order to try. Node's resolver knows no search domains.
 * A name with a dot is tried as it is first, whatever `ndots` says, because most such names are whole.
 */
export function fullNamesOf(name: string, usesSystemServers: boolean): string[] {
  if (name.endsWith('.')) return [name];
  const domains = process.env.LOCALDOMAIN ?? (usesSystemServers ? systemDomains() : '');
  const searched = (domains.match(/[^\s.]\S*/g) ?? []).map((domain) => `${name}.${domain}`);
  return name.includes('.') ? [name, ...searched] : [...searched, name];
}

function systemDomains(): string {
  try {
    const lines = readFileSync('/etc/resolv.conf', 'utf8').matchAll(/^(?:search|domain)[ \t]+([^#;\n]*)/gm);
    return [...lines].at(-1)?.[1] ?? '';
  } catch {
    return '';
  }
}
