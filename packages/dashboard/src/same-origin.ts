import type { IncomingMessage } from 'node:http';

/**
 * Whether a request is sure not to come from another site's page. A form cannot set the dashboard's header, but a
 * script can if the application's CORS rules allow it. So the origin that the browser reports is checked as well.
 */
export function isFromOwnPage({ headers }: IncomingMessage): boolean {
  if (headers['x-feign-dashboard'] === undefined) return false;
  const { origin, 'sec-fetch-site': site } = headers;
  if (site !== undefined) return site === 'same-origin';
  // Browsers send Sec-Fetch-Site only to HTTPS and localhost, but Origin with every POST. Other programs send neither.
  if (origin === undefined) return true;
  return URL.canParse(origin) && new URL(origin).host === (headers.host ?? headers[':authority']);
}
