import { createPublicKey, createSecretKey, type KeyObject } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { errors, jwtVerify } from 'jose';
import { decodeText } from '../../content/text.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { readFile } from '../../node/read-file.js';
import type { Settings } from '../settings.js';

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

function keyOf({ jwtSecret, jwtPublicKey }: Settings): KeyObject | undefined {
  if (jwtPublicKey === undefined)
    return jwtSecret === undefined ? undefined : createSecretKey(jwtSecret, 'utf8');
  if (jwtSecret !== undefined)
    throw new HogstepError('bad_setting', 'give jwtSecret or jwtPublicKey, not both');
  try {
    const lines = decodeText(readFile(jwtPublicKey, 65536)).split(/\s*[\r\n]\s*/);
    return createPublicKey(lines.join('\n').trim());
  } catch (error) {
    throw new HogstepError(
      'bad_setting',
      `jwtPublicKey: ${jwtPublicKey} is not a PEM key (${messageOf(error)})`,
    );
  }
}

/** Undefined if the settings ask for no JWT. */
export function jwtAuthenticator(settings: Settings): Authenticate | undefined {
  const key = keyOf(settings);
  const { jwtIssuer: issuer, jwtAudience: audience } = settings;
  if (!key && (issuer ?? audience) !== undefined) {
    throw new HogstepError('bad_setting', 'jwtIssuer and jwtAudience need jwtSecret or jwtPublicKey');
  }
  if (!key) return undefined;
  return async ({ token }) => {
    if (token === undefined) throw new HogstepError('unauthorized', 'this server requires a token');
    try {
      const { payload } = await jwtVerify(token, key, { issuer, audience, requiredClaims: ['sub'] });
      return {
        userId: String(payload.sub),
        name: typeof payload.name === 'string' ? payload.name : undefined,
      };
    } catch (error) {
      const why = error instanceof errors.JOSEError ? error.message : 'it is not signed for this key';
      throw new HogstepError('unauthorized', `the token is refused: ${why}`);
    }
  };
}
