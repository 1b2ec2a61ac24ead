import type { IncomingMessage } from 'node:http';

/**
 * Whether a request cannot have come from another site's page. A form cannot set our header, and a script can only where
 * the application's CORS rules let it, so the browser's own word on the origin is checked as well.
 */
export function isFromOwnPage({ headers }: IncomingMessage): boolean {
  if (headers['x-feign-dashboard'] === undefined) return false;
  const { origin, 'sec-fetch-site': site } = headers;
  if (site !== undefined) return site === 'same-origin';
  // Browsers send that header only to HTTPS and localhost. They send an origin with every POST, and programs send neither.
  if (origin === undefined) return true;
  return URL.canParse(origin) && new URL(origin).host === (headers.host ?? headers[':authority']);
}
