/** Where an interceptor stands among the levels of settings. */
export interface Standing {
  readonly rank: number;
  /** The names that the setting `headers` decides at a later level. */
  readonly laterHeaders: ReadonlySet<string>;
}

/** What a built-in interceptor has made of a header. Without a `value`, it has decided that none is sent. */
interface Claim {
  readonly name: string;
  readonly rank: number;
  readonly value: string | readonly string[] | undefined;
  /** A request has few claims, so a chain of them is quicker to extend than a Map. */
  readonly earlier: Claim | undefined;
}

const FIRST: Standing = { rank: 0, laterHeaders: new Set() };

/**
 * Says who has decided a request's headers, so that credentials are chosen by rule and not by who ran last. The call's
 * own headers win over all, and otherwise the later level wins. It is immutable.
 */
export class HeaderClaims {
  static readonly none = new HeaderClaims([], FIRST, undefined);

  private constructor(
    /** The headers that the call's arguments or its view have set or removed. */
    private readonly own: readonly string[],
    /** That of the interceptor which has the request now. */
    private readonly standing: Standing,
    private readonly latest: Claim | undefined,
    /** The pairs of the call's cookie parameters. They do not decide the Cookie header, but join it. */
    private readonly cookies?: string,
  ) {}

  withCookies(cookies: string): HeaderClaims {
    return new HeaderClaims(this.own, this.standing, this.latest, cookies);
  }

  /** Gives a header's value with what the call adds to it. A cookie parameter replaces a cookie of its name. */
  completed(name: string, value: Claim['value']): Claim['value'] {
    if (name !== 'cookie' || !this.cookies) return value;
    const nameOf = (pair: string): string => pair.split('=', 1)[0]!;
    const own = new Set(this.cookies.split('; ').map(nameOf));
    const others = [value ?? []].flat().flatMap((each) => each.split(/;\s*/));
    return [...others.filter((pair) => pair && !own.has(nameOf(pair))), this.cookies].join('; ');
  }

  withOwn(names: readonly string[]): HeaderClaims {
    return names.length === 0
      ? this
      : new HeaderClaims([...this.own, ...names], this.standing, this.latest, this.cookies);
  }

  at(standing: Standing): HeaderClaims {
    return standing === this.standing ? this : new HeaderClaims(this.own, standing, this.latest, this.cookies);
  }

  with(name: string, value: Claim['value']): HeaderClaims {
    return new HeaderClaims(
      this.own,
      this.standing,
      { name, rank: this.standing.rank, value, earlier: this.latest },
      this.cookies,
    );
  }

  isOwn(name: string): boolean {
    return this.own.includes(name);
  }

  /** Whether the interceptor that has the request now may decide the header. */
  isOpen(name: string): boolean {
    const { rank, laterHeaders } = this.standing;
    return !this.isOwn(name) && !laterHeaders.has(name) && rank >= (this.of(name)?.rank ?? 0);
  }

  /** Whether the call or a built-in interceptor has decided the header, perhaps that there is none. */
  isDecided(name: string): boolean {
    return this.isOwn(name) || this.of(name) !== undefined;
  }

  of(name: string): Claim | undefined {
    let claim = this.latest;
    while (claim && claim.name !== name) claim = claim.earlier;
    return claim;
  }
}
