import type { Decoded, ParameterValue, ResponseEntity, Returns } from '@feign-ts/api';

/** The values of a URL's variables: in the order in which the variables appear, or as one object by name. */
export type UrlVariables = readonly ParameterValue[] | readonly [Readonly<Record<string, ParameterValue>>];

/**
 * Makes calls without a declared client, as Spring's RestTemplate does, to URLs such as
 * `http://user-service/users/{id}`. The host is the name of a service; a host with a port is called directly.
 * `Otherwise` is the type of what a fallback gives.
 */
export interface RestTemplate<Otherwise = never> {
  /** Sends a GET, and gives the reply's body, read as `returns`. */
  getForObject<const R extends Returns | undefined = undefined>(
    url: string,
    returns?: R,
    ...variables: UrlVariables
  ): Promise<Decoded<R> | Otherwise>;
  /** Sends a GET, and gives the reply's status, headers and body. The body is read as `returns`. */
  getForEntity<const R extends Returns | undefined = undefined>(
    url: string,
    returns?: R,
    ...variables: UrlVariables
  ): Promise<ResponseEntity<Decoded<R>> | Otherwise>;
  /** Sends `body` in a POST, and gives the reply's body, read as `returns`. */
  postForObject<const R extends Returns | undefined = undefined>(
    url: string,
    body: unknown,
    returns?: R,
    ...variables: UrlVariables
  ): Promise<Decoded<R> | Otherwise>;
  /** Sends `body` in a POST, and gives the reply's status, headers and body. The body is read as `returns`. */
  postForEntity<const R extends Returns | undefined = undefined>(
    url: string,
    body: unknown,
    returns?: R,
    ...variables: UrlVariables
  ): Promise<ResponseEntity<Decoded<R>> | Otherwise>;
  /** Sends `body` in a POST, and gives the reply's Location header as it came. */
  postForLocation(url: string, body: unknown, ...variables: UrlVariables): Promise<string | undefined | Otherwise>;
  /** Sends `body` in a PUT, and ignores the reply's body. */
  put(url: string, body: unknown, ...variables: UrlVariables): Promise<void | Otherwise>;
  /** Sends `body` in a PATCH, and gives the reply's body, read as `returns`. */
  patchForObject<const R extends Returns | undefined = undefined>(
    url: string,
    body: unknown,
    returns?: R,
    ...variables: UrlVariables
  ): Promise<Decoded<R> | Otherwise>;
  /** Sends a DELETE, and ignores the reply's body. */
  delete(url: string, ...variables: UrlVariables): Promise<void | Otherwise>;
  /** Sends a request with any HTTP method, headers and body, and gives the reply's status, headers and body. */
  exchange<const R extends Returns | undefined = undefined>(
    url: string,
    method: string,
    request?: { headers?: Readonly<Record<string, ParameterValue>>; body?: unknown } | null,
    returns?: R,
    ...variables: UrlVariables
  ): Promise<ResponseEntity<Decoded<R>> | Otherwise>;
  /** Gives a RestTemplate whose failed calls resolve to what `fallback` gives. The original is unchanged. */
  withFallback<Result>(fallback: (cause: Error) => Result): RestTemplate<Awaited<Result>>;
}
