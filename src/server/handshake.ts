import { HogstepError } from '../encoding/errors.js';
import type { Fields } from '../protocol/requests.js';
import { nameSchema } from '../protocol/shapes.js';
import type { Identity } from './auth.js';
import type { Visitor } from './room/membership.js';
import type { Peer, Services } from './services.js';

/** Decides who is behind a `hello`, or throws. */
export async function identify(
  { authenticate, log }: Services,
  peer: Peer,
  { name, token, rules }: Fields<'hello'>,
): Promise<Visitor> {
  const { address, headers } = peer;
  let identity: Identity | null = {};
  try {
    if (authenticate) identity = await authenticate({ token, name, address, headers });
  } catch (error) {
    if (error instanceof HogstepError) throw error;
    // Its message could hold the token, so only its kind is logged.
    log.warn({ address, thrown: error instanceof Error ? error.name : typeof error }, 'authenticate threw');
    identity = null;
  }
  if (!identity) throw new HogstepError('unauthorized', 'the server does not accept these credentials');
  const userId = identity.userId === undefined ? null : String(identity.userId);
  return { name: nameSchema.safeParse(identity.name).data ?? name ?? 'Guest', userId, address, rules };
}
