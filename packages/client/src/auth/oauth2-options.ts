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
} from '@feign-ts/settings';

/** What `oauth2ClientCredentials` takes. */
export interface OAuth2Options {
  /**
   * The token endpoint: an `http` or `https` URL, or `lb://service-name/path` for one that is found like any service.
   */
  tokenUrl: string;
  /** The id that the authorization server knows this application by. */
  clientId: string;
  /** The secret that belongs to `clientId`. */
  clientSecret: string;
  /** The scopes to ask for, as a list or separated by spaces. Default: none. */
  scope?: string | readonly string[];
  /** Whether the id and the secret are sent in a Basic header, or in the form. Default: `'client_secret_basic'`. */
  clientAuthentication?: 'client_secret_basic' | 'client_secret_post';
  /** More fields for the token request's form, such as `audience` or `resource`. Default: none. */
  parameters?: Readonly<Record<string, string>>;
  /** How many ms before its expiry a token is renewed, though never in the first half of its life. Default: 60000. */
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
