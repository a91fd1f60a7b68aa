/** The page's token, for a server that wants one. It comes in the address, or from the server's `tokenUrl`. */
import { HogstepError } from '../client/index.js';
import { download } from './downloads.js';
import { recall, remember } from './memory.js';

/** The server waits 10 s for a `hello`. */
const RENEW_WITHIN_MS = 8000;

let current = recall('token');

export const currentToken = (): string | undefined => current;

export function keepToken(token: string): void {
  remember('token', (current = token));
}

/** The token itself, or JSON with a `token` or an `access_token`. */
function tokenIn(text: string): unknown {
  if (!text.startsWith('{')) return text;
  const { token, access_token } = JSON.parse(text) as Record<string, unknown>;
  return token ?? access_token;
}

/** Undefined if the server names no place for that. */
export async function renewToken(): Promise<string | undefined> {
  const { tokenUrl } = (await (await download('page.json')).json()) as { tokenUrl?: string };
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
  keepToken(token);
  return token;
}
