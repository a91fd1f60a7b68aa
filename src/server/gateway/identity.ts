/** Players' ids. Each follows from what the client presents, so that knowing a player takes no database. */
import { HogstepError } from '../../encoding/errors.js';
import { isLastingId } from '../../protocol/community.js';
import type { ClientIdentity } from '../room/member.js';
import { fingerprint, newToken } from '../secrets.js';

const idOf = (kind: 'g' | 'u' | 't', source: string) => kind + fingerprint(`${kind} ${source}`).slice(0, 31);

/** The id is a hash, so it is public and yet all that the server keeps of a guest's secret. */
export function playerIdOf(userId: string | null, secret?: string): string {
  if (userId !== null) return idOf('u', userId);
  return secret === undefined ? idOf('t', newToken()) : idOf('g', secret);
}

export function requireLasting({ player }: ClientIdentity): string {
  if (isLastingId(player)) return player;
  throw new HogstepError('no_identity', 'this takes a lasting identity: give `identity` in hello');
}
