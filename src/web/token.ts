/** Gets a new token from the server's `tokenUrl`, when it refuses the one that the page has. */
import { HogstepError } from '../client/index.js';
import { getJson } from './downloads.js';
import { currentToken } from './player.js';
import type { Refusal } from './refusal.js';

/** The server waits 10 s for a `hello`. */
const RENEW_WITHIN_MS = 8000;

/** The token itself, or JSON with a `token` or an `access_token`. */
function tokenIn(text: string): unknown {
  if (!text.startsWith('{')) return text;
  const { token, access_token } = JSON.parse(text) as Record<string, unknown>;
  return token ?? access_token;
}

/** Undefined if the server names no place for that. */
export async function renewToken(): Promise<string | undefined> {
  const { tokenUrl } = await getJson<{ tokenUrl?: string }>('page.json').catch(
    ({ code, message }: Refusal) => {
      throw new HogstepError(code, message);
    },
  );
  if (tokenUrl === undefined) return undefined;
  const signal = AbortSignal.timeout(RENEW_WITHIN_MS);
  const request = { credentials: 'include', cache: 'no-store', redirect: 'manual', signal } as const;
  const response = await fetch(tokenUrl, request).catch(() => undefined);
  if (!response || response.status >= 500 || response.status === 429)
    throw new HogstepError('unreachable', 'the site that gives out tokens does not answer');
  const token =
    response.ok &&
    (await response
      .text()
      .then((text) => tokenIn(text.trim()))
      .catch(() => undefined));
  if (typeof token !== 'string' || !/^\S+$/.test(token))
    throw new HogstepError('unauthorized', 'you are not signed in. Sign in, and reload this page');
  currentToken.value = token;
  return token;
}
