/** Where a request goes if `@Url()` or `withOptions` gave it an address. The instance's base path is then not used. */
export interface Address {
  /** It is `undefined` if the request may go to any instance. */
  readonly origin: string | undefined;
  /** Whether the origin is not one of the client's own instances. */
  readonly isOther: boolean;
}
