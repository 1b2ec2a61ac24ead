import { messageOf } from '@feign-ts/base';
import type { Clock } from 'feign-ts';
import { RegistryError, type RegistryServer } from './registry-server';
import { fieldsOf, parseJson, textOf } from './values';

const RENEWED_AT_SHARE = 0.9;
/** A refused call causes a new login at most this often. If the user lacks a permission, no new token will help. */
const GAP_AFTER_REFUSAL = 60_000;
const GAP_AFTER_FAILURE = 5000;

/** Keeps the access token of one user. The token is valid on all servers of a cluster. */
export class NacosLogin {
  /**
   * Why the last login failed. A server without authentication may refuse logins, so this is shown only if a call
   * fails.
   */
  failure: string | undefined;
  private current: string | undefined;
  private renewAt = -Infinity;
  private replaceAt = -Infinity;
  private readonly pending = new Map<RegistryServer, { readonly done: Promise<void>; readonly signal: AbortSignal }>();

  constructor(
    private readonly username: string,
    private readonly password: string,
  ) {}

  async token(server: RegistryServer, clock: Clock, signal: AbortSignal): Promise<string | undefined> {
    if (clock.now() >= this.renewAt) await this.logIn(server, clock, signal);
    return this.current;
  }

  /**
   * Gives a new token after one was refused. It gives `undefined` if the login fails or the last one was too recent.
   */
  async replace(
    refused: string | undefined,
    server: RegistryServer,
    clock: Clock,
    signal: AbortSignal,
  ): Promise<string | undefined> {
    if (this.current !== refused) return this.current;
    if (clock.now() < this.replaceAt) return undefined;
    await this.logIn(server, clock, signal);
    if (this.failure) return undefined;
    this.replaceAt = clock.now() + GAP_AFTER_REFUSAL;
    return this.current;
  }

  /** Callers that need a token at the same time share one login, but none waits for another server, which may hang. */
  private async logIn(server: RegistryServer, clock: Clock, signal: AbortSignal): Promise<void> {
    const pending = this.pending.get(server) ?? {
      done: this.send(server, clock, signal).finally(() => this.pending.delete(server)),
      signal,
    };
    this.pending.set(server, pending);
    try {
      await pending.done;
    } catch (error) {
      if (pending.signal === signal || !pending.signal.aborted) throw error;
      await this.logIn(server, clock, signal);
    }
  }

  /** Throws only if the server cannot be reached. */
  private async send(server: RegistryServer, clock: Clock, signal: AbortSignal): Promise<void> {
    const form = new URLSearchParams({ username: this.username, password: this.password });
    const [startedAt, before] = [clock.now(), this.current];
    const attempt = (path: string, accept: number[]): Promise<boolean> =>
      server.exchange({ method: 'POST', path, form, accept, hidesComplaint: true, clock, signal }, async (reply) => {
        if (reply.status >= 300) return false;
        const { accessToken, tokenTtl } = fieldsOf(parseJson(await reply.text(2 ** 20)));
        if (!/^[!-~]+$/.test(textOf(accessToken) ?? '')) throw new Error('the reply holds no token');
        this.current = accessToken as string;
        this.renewAt = startedAt + (Number(tokenTtl) > 0 ? Number(tokenTtl) * 1000 * RENEWED_AT_SHARE : Infinity);
        return true;
      });
    try {
      if (!(await attempt('/v3/auth/user/login', [404, 501]))) await attempt('/v1/auth/users/login', []);
      this.failure = undefined;
    } catch (error) {
      if (!(error instanceof RegistryError) || error.status === undefined) throw error;
      // Another server has given a token meanwhile.
      if (this.current !== before) return;
      this.failure = `The login had failed: ${messageOf(error)}`;
      this.replaceAt = clock.now() + GAP_AFTER_FAILURE;
      // The old token may still be valid, so it is kept. If there is none, the next refused call causes the next login.
      this.renewAt = this.current ? this.replaceAt : Infinity;
    }
  }
}
