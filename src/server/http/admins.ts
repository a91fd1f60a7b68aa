/** Who may call the admin routes, and the log of what they do. */
import { HogstepError, messageOf } from '../../encoding/errors.js';
import type { Gateway } from '../gateway/gateway.js';
import type { AuditEntry } from '../moderation/records.js';
import { sameSecret, timeOrderedId } from '../secrets.js';
import type { Settings } from '../settings.js';
import type { Route } from './route.js';

const ADMIN = 'admin';

/** The names and tokens of those who may call a route. A route that nobody may call doesn't exist. */
export function callersOf({ admin }: Route, { adminToken, moderators }: Settings): [string, string][] {
  const named =
    admin === 'orModerator' ? moderators.map((entry) => /^(.*?):(.*)$/.exec(entry)!.slice(1)) : [];
  return [...(adminToken === undefined ? [] : [[ADMIN, adminToken]]), ...named] as [string, string][];
}

/** Gives the name of the one whose token a request has, or throws. */
export function requireCaller(gateway: Gateway, route: Route, address: string, authorization = ''): string {
  const guesses = gateway.passwordGuesses.of(address);
  guesses.require();
  const token = /^bearer +(.+)$/i.exec(authorization)?.[1] ?? '';
  const caller = callersOf(route, gateway.services.settings).find(([, secret]) => sameSecret(token, secret));
  if (caller) return caller[0];
  guesses.spend();
  throw new HogstepError('unauthorized', 'this route needs the admin token, as a bearer token');
}

/** The deed stands even if the database is away, as a drain must. The server's own log has it in any case. */
export async function audit(
  { services }: Gateway,
  deed: Omit<AuditEntry, 'id' | 'createdAt'>,
): Promise<void> {
  const { community, log } = services;
  log.info(deed, 'an admin route was used');
  if (!community.isKept) return;
  await community.moderation
    .addAuditEntry({ id: timeOrderedId(), createdAt: new Date().toISOString(), ...deed })
    .catch((error: unknown) => log.error({ cause: messageOf(error) }, "the admins' log was not written"));
}
