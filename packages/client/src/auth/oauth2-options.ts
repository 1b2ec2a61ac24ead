import {
  between,
  dictionaryOf,
  either,
  enforce,
  listOf,
  must,
  objectOf,
  refuseSetting,
  TEXT,
  word,
  type ChecksOf,
} from '@feign-ts/core';

/** What `oauth2ClientCredentials` takes. */
export interface OAuth2Options {
  /** An `http` or `https` URL, or `lb://service-name/path` for an endpoint that is found as any service is. */
  tokenUrl: string;
  clientId: string;
  clientSecret: string;
  scope?: string | readonly string[];
  /** Where the id and secret go: in a Basic header (the default), or in the form. */
  clientAuthentication?: 'client_secret_basic' | 'client_secret_post';
  /** Further fields of the form, such as `audience` or `resource`. */
  parameters?: Readonly<Record<string, string>>;
  /** How many ms before its expiry a token is renewed, though not in the first half of its life. Default 60000. */
  renewBefore?: number;
}

const FUNCTION_NAME = 'oauth2ClientCredentials';
const REQUIRED = ['tokenUrl', 'clientId', 'clientSecret'] as const;

const FIELDS: ChecksOf<OAuth2Options> = {
  tokenUrl: must('an http, https or lb URL without credentials', isTokenUrl),
  clientId: TEXT,
  clientSecret: TEXT,
  scope: either(TEXT, listOf(TEXT)),
  clientAuthentication: word('client_secret_basic', 'client_secret_post'),
  parameters: dictionaryOf(TEXT),
  renewBefore: between(0, Infinity, 'a time in ms'),
};

export function checkOAuth2Options(options: OAuth2Options): void {
  enforce(objectOf(FIELDS), options, FUNCTION_NAME);
  const missing = REQUIRED.find((name) => !options[name]);
  if (missing) refuseSetting(`${FUNCTION_NAME}.${missing}`, 'is missing or empty');
}

function isTokenUrl(text: unknown): boolean {
  if (typeof text !== 'string' || !URL.canParse(text)) return false;
  const { protocol, host, username, password } = new URL(text);
  return /^(?:https?|lb):$/.test(protocol) && host !== '' && !username && !password;
}
