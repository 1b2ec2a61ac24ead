// Asks an OAuth2 issuer for its token endpoint.
import { MAX_FILE_BYTES } from '@feign-ts/boot';
import { fieldsOf, parseJson, RegistryError, RegistryServer } from '@feign-ts/registry';
import type { Clock } from 'feign-ts';

const OPENID = '/.well-known/openid-configuration';
const RFC_8414 = '/.well-known/oauth-authorization-server';

/** Tries the places that Spring tries, in its order. Only a 4xx leads on to the next. */
export async function tokenUrlOf(issuer: string, clock: Clock, signal: AbortSignal): Promise<string> {
  const [root, own] = [new URL('/', issuer).href, withoutSlash(new URL(issuer).pathname)];
  const places = [[issuer, OPENID], ...(own ? [[root, OPENID + own]] : []), [root, RFC_8414 + own]];
  const refusals: string[] = [];
  for (const [base, path] of places as [string, string][]) {
    try {
      return await new RegistryServer('The issuer', base, {}).exchange({ path, clock, signal }, async (reply) =>
        endpointIn(await reply.text(MAX_FILE_BYTES), issuer),
      );
    } catch (error) {
      if (!(error instanceof RegistryError) || Math.floor((error.status ?? 0) / 100) !== 4) throw error;
      refusals.push(`${error.message} for ${path}`);
    }
  }
  throw new Error(refusals.join('; '));
}

function endpointIn(metadata: string, issuer: string): string {
  const { token_endpoint: endpoint, issuer: claimed } = fieldsOf(parseJson(metadata));
  if (withoutSlash(issuer) !== withoutSlash(String(claimed)))
    throw new Error('the issuer in the reply is not the same as issuer-uri');
  if (typeof endpoint !== 'string') throw new Error('the reply names no token_endpoint');
  return endpoint;
}

function withoutSlash(text: string): string {
  return text.replace(/\/$/, '');
}
