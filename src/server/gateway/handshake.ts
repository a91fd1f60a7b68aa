import { HogstepError } from '../../encoding/errors.js';
import { RULES_VERSION } from '../../match/index.js';
import type { Fields } from '../../protocol/requests.js';
import { nameSchema } from '../../protocol/shapes.js';
import type { Identity } from './auth.js';
import type { ClientIdentity } from '../room/member.js';
import type { Gateway, Peer } from './gateway.js';
import { playerIdOf } from './identity.js';

/** Decides who is behind a `hello`, or throws. */
export async function identify(
  { authenticate, sanctions, services: { log } }: Gateway,
  peer: Peer,
  { name, token, rules, follow, pieces, identity: secret, bot }: Fields<'hello'>,
): Promise<ClientIdentity> {
  if (rules === undefined && follow !== 'view')
    throw new HogstepError('bad_message', 'hello: rules: must be given, unless follow is "view"');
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
  const player = playerIdOf(userId, secret);
  sanctions.requireFree('ban', { player, address });
  return {
    name: nameSchema.safeParse(identity.name).data ?? name ?? 'Guest',
    userId,
    player,
    bot,
    address,
    rules: rules ?? RULES_VERSION,
    follow,
    pieces,
  };
}
