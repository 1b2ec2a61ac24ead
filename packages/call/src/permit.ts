/** What a limit has granted to a request. It travels with the request, and its attempt keeps it informed. */
export interface Permit {
  /** Whether the limit has since fallen below the load at which it let the request in. A timeout is then our own fault. */
  readonly isExcess?: boolean;
  /** Is called each time a request is written. */
  onSent?(): void;
  /** Resolves when a redirect within the service may be followed. */
  renew?(): Promise<void>;
}
