import { createPublicKey, createSecretKey, type KeyObject } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { errors, jwtVerify, type JWTPayload, type JWTVerifyOptions } from 'jose';
import type { Logger } from 'pino';
import type { Clock } from '../../clock/clock.js';
import { decodeText } from '../../content/text.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { readFile } from '../../node/read-file.js';
import type { Settings } from '../settings.js';
import { KeySet } from './key-set.js';

const KEY_SETTINGS = 'jwtSecret, jwtPublicKey and jwtJwksUrl';

export interface Credentials {
  /** What the client gave in its `hello`. */
  token: string | undefined;
  name: string | undefined;
  address: string;
  /** Of the WebSocket request, so cookies work too. */
  headers: IncomingHttpHeaders;
}

export interface Identity {
  /** Bans and results refer to it. Without one, the client is a guest. */
  userId?: string;
  /** Replaces the name that the client chose. */
  name?: string;
}

/** Returns null, or throws, to refuse the client. */
export type Authenticate = (credentials: Credentials) => Identity | null | Promise<Identity | null>;

type Verify = (token: string, options: JWTVerifyOptions) => Promise<JWTPayload>;

function readPublicKey(file: string): KeyObject {
  try {
    const lines = decodeText(readFile(file, 65536)).split(/\s*[\r\n]\s*/);
    return createPublicKey(lines.join('\n').trim());
  } catch (error) {
    throw new HogstepError('bad_setting', `jwtPublicKey: ${file} is not a PEM key (${messageOf(error)})`);
  }
}

function verifierFor(settings: Settings, clock: Clock, log: Logger): Verify | undefined {
  const { jwtSecret, jwtPublicKey, jwtJwksUrl } = settings;
  if ([jwtSecret, jwtPublicKey, jwtJwksUrl].filter((source) => source !== undefined).length > 1)
    throw new HogstepError('bad_setting', `give only one of ${KEY_SETTINGS}`);
  const withKey =
    (key: KeyObject): Verify =>
    async (token, options) =>
      (await jwtVerify(token, key, options)).payload;
  if (jwtSecret !== undefined) return withKey(createSecretKey(jwtSecret, 'utf8'));
  if (jwtPublicKey !== undefined) return withKey(readPublicKey(jwtPublicKey));
  if (jwtJwksUrl === undefined) return undefined;
  if (settings.jwtAudience === undefined)
    log.warn("without jwtAudience, the provider's tokens for other applications are accepted too");
  const keys = new KeySet(new URL(jwtJwksUrl), clock, log);
  // A wrong URL shows in the log at the start, but a provider that is away doesn't stop it.
  void keys.refresh();
  return (token, options) => keys.verify(token, options);
}

const refused = (why: string) => new HogstepError('unauthorized', `the token is refused: ${why}`);

/** The standard wants text, but many sites sign their users' row numbers. */
function userIdOf(sub: unknown): string {
  if ((typeof sub === 'string' && sub.trim() !== '') || Number.isSafeInteger(sub)) return String(sub);
  throw refused('its "sub" claim names no user');
}

/** Undefined if the settings ask for no JWT. */
export function jwtAuthenticator(settings: Settings, clock: Clock, log: Logger): Authenticate | undefined {
  const verify = verifierFor(settings, clock, log);
  const { jwtIssuer: issuer, jwtAudience: audience, jwtRequireExp, jwtJwksUrl } = settings;
  if (!verify && ((issuer ?? audience) !== undefined || jwtRequireExp))
    throw new HogstepError(
      'bad_setting',
      `jwtIssuer, jwtAudience and jwtRequireExp need one of ${KEY_SETTINGS}`,
    );
  if (!verify) return undefined;
  const requiredClaims = jwtRequireExp || jwtJwksUrl !== undefined ? ['sub', 'exp'] : ['sub'];
  const options = { issuer, audience, requiredClaims, clockTolerance: settings.jwtClockToleranceSeconds };
  let hasWarned = false;
  return async ({ token }) => {
    if (token === undefined) throw new HogstepError('unauthorized', 'this server requires a token');
    const { sub, name, exp } = await verify(token, options).catch((error: unknown) => {
      if (error instanceof HogstepError) throw error;
      throw refused(error instanceof errors.JOSEError ? error.message : 'it is not signed for this key');
    });
    const userId = userIdOf(sub);
    if (exp === undefined && !hasWarned) {
      hasWarned = true;
      log.warn({ userId }, 'a token without exp lasts for ever; jwtRequireExp refuses those');
    }
    return { userId, name: typeof name === 'string' ? name : undefined };
  };
}
