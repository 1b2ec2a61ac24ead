import { messageOf } from '@feign-ts/core';
import type { Clock } from 'feign-ts';
import { RegistryError, type RegistryServer } from './registry-server';
import { fieldsOf, parseJson, textOf } from './values';

const RENEWED_AT_SHARE = 0.9;
/** A user who lacks a permission is refused with every token, so a refusal brings a new login only this often. */
const GAP_AFTER_REFUSAL = 60_000;
const GAP_AFTER_FAILURE = 5000;

/** Keeps the token of one user, which all servers of a cluster take. */
export class NacosLogin {
  /** Why the last login failed. A server that needs none may refuse it, so it matters only once a call is refused too. */
  failure: string | undefined;
  private current: string | undefined;
  private renewAt = -Infinity;
  private replaceAt = -Infinity;
  private pending:
    { readonly done: Promise<void>; readonly server: RegistryServer; readonly signal: AbortSignal } | undefined;

  constructor(
    private readonly username: string,
    private readonly password: string,
  ) {}

  async token(server: RegistryServer, clock: Clock, signal: AbortSignal): Promise<string | undefined> {
    if (clock.now() >= this.renewAt) await this.logIn(server, clock, signal);
    return this.current;
  }

  /** A token in place of one that was refused, if there is one to be had. */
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

  /** All who need a token at one time share one login. */
  private async logIn(server: RegistryServer, clock: Clock, signal: AbortSignal): Promise<void> {
    const pending = (this.pending ??= {
      done: this.send(server, clock, signal).finally(() => (this.pending = undefined)),
      server,
      signal,
    });
    try {
      await pending.done;
    } catch (error) {
      const wasOurs = pending.server === server && (pending.signal === signal || !pending.signal.aborted);
      if (wasOurs) throw error;
      await this.logIn(server, clock, signal);
    }
  }

  /** Throws only if the server cannot be reached. */
  private async send(server: RegistryServer, clock: Clock, signal: AbortSignal): Promise<void> {
    const form = new URLSearchParams({ username: this.username, password: this.password });
    const startedAt = clock.now();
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
      this.failure = `The login had failed: ${messageOf(error)}`;
      this.replaceAt = clock.now() + GAP_AFTER_FAILURE;
      // The old token may still be good. With none, the next refusal brings the next login.
      this.renewAt = this.current ? this.replaceAt : Infinity;
    }
  }
}
