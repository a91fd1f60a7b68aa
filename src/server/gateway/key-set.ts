import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyOptions } from 'jose';
import type { Logger } from 'pino';
import type { Clock } from '../../clock/clock.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { TokenBucket } from '../token-bucket.js';

/** A key that the provider has withdrawn is accepted for this long at most, while the provider answers. */
const FRESH_MS = 600_000;
/** And for this long while it doesn't, so that its outage keeps no player from reconnecting. */
const USABLE_MS = 86_400_000;
/** Anybody can bring a token with an unknown key, and providers limit their callers. */
const FETCHES_PER_MINUTE = 10;

const lacksKey = (error: unknown) =>
  error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWSSignatureVerificationFailed;

/**
 * An identity provider's public keys (JWKS), through their rotations and its outages. jose fetches and picks
 * them, but is told when to fetch: by itself it refuses a new key for 30 s, and every key during an outage.
 */
export class KeySet {
  private readonly keys: ReturnType<typeof createRemoteJWKSet>;
  private readonly fetches: TokenBucket;
  private fetching: Promise<void> | undefined;
  private fetchedAtMs = -Infinity;
  private isAway = false;

  constructor(
    url: URL,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {
    this.keys = createRemoteJWKSet(url, { cacheMaxAge: Infinity, cooldownDuration: Infinity });
    this.fetches = new TokenBucket(clock, FETCHES_PER_MINUTE, 'fetches of keys');
  }

  /** Rejects with one of jose's errors, or with `unreachable` if only the provider could tell. */
  async verify(token: string, options: JWTVerifyOptions): Promise<JWTPayload> {
    if (this.ageMs > FRESH_MS) {
      const refreshed = this.refresh();
      if (!this.isAway || this.ageMs > USABLE_MS) await refreshed;
    }
    if (this.ageMs <= USABLE_MS) {
      try {
        return await this.verifyWithKnownKeys(token, options);
      } catch (error) {
        if (!lacksKey(error)) throw error;
      }
      await this.refresh();
      if (!this.isAway) return this.verifyWithKnownKeys(token, options);
    }
    // Clients of every release try again after this code.
    throw new HogstepError('unreachable', 'the server cannot get the keys of its identity provider');
  }

  /** Never rejects. */
  refresh(): Promise<void> {
    if (!this.fetching && this.fetches.trySpend(1))
      this.fetching = this.fetch().finally(() => (this.fetching = undefined));
    return this.fetching ?? Promise.resolve();
  }

  private get ageMs(): number {
    return this.clock.now() - this.fetchedAtMs;
  }

  private async fetch(): Promise<void> {
    try {
      await this.keys.reload();
      [this.fetchedAtMs, this.isAway] = [this.clock.now(), false];
    } catch (error) {
      this.isAway = true;
      const cause = messageOf((error instanceof TypeError && error.cause) || error);
      this.log.error({ cause }, 'the keys at jwtJwksUrl were not fetched');
    }
  }

  private async verifyWithKnownKeys(token: string, options: JWTVerifyOptions): Promise<JWTPayload> {
    try {
      return (await jwtVerify(token, this.keys, options)).payload;
    } catch (error) {
      if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
      // The token names no key, so any of several may have signed it.
      for await (const key of error) {
        try {
          return (await jwtVerify(token, key, options)).payload;
        } catch (refusal) {
          if (!lacksKey(refusal)) throw refusal;
        }
      }
      throw new errors.JWSSignatureVerificationFailed();
    }
  }
}
