/** What follows from a room's record: how clients see it, and what its match is made from. */
import type { Bundle } from '../../content/bundle.js';
import type { RoomInfo, RoomListing } from '../../protocol/shapes.js';
import type { RoomRecord } from '../store/records.js';
import type { Member } from './member.js';
import { isOpen } from './seats.js';
import type { MatchSource } from './simulation.js';

/** Beyond this many members, further spectators are only counted. */
export const MEMBERS_LISTED = 50;

export function listingOf({
  id,
  rulesVersion,
  options,
  phase,
  config,
  lock,
  seats,
  members,
  match,
}: RoomRecord): RoomListing {
  return {
    id,
    rules: rulesVersion,
    name: options.name,
    phase,
    map: config.map,
    locked: lock !== null,
    seatCount: seats.length,
    openSeats: phase === 'lobby' ? seats.filter(isOpen).length : 0,
    memberCount: members.length,
    matchId: match?.id ?? null,
  };
}

/** The quick match for which the room has a seat, if any. */
export const waitingKeyOf = ({ quickKey, phase, seats }: RoomRecord): string | null =>
  quickKey !== null && phase === 'lobby' && seats.some(isOpen) ? quickKey : null;

export function infoOf(record: RoomRecord, members: Iterable<Member>, contentHash: string): RoomInfo {
  const { options, host, seats, config, files, warnings } = record;
  const matters = ({ id }: Member) => id === host || seats.some((seat) => seat.member === id);
  const listed = [...members]
    .filter((member, index) => index < MEMBERS_LISTED || matters(member))
    .map(({ id, connection, record: { name, ready } }) => ({
      id,
      name,
      connected: connection !== undefined,
      ready,
    }));
  return {
    ...listingOf(record),
    ...options,
    host,
    members: listed,
    seats,
    config,
    files,
    contentHash,
    warnings,
  };
}

export const ownerOf = ({ id, creatorAddress }: RoomRecord) => ({ creator: creatorAddress, room: id });

export function sourceOf(record: RoomRecord, bundle: Bundle): MatchSource {
  const { match, rulesVersion, config } = record;
  return { owner: ownerOf(record), matchId: match!.id, rules: rulesVersion, config, bundle };
}

/** A seed that the host has given repeats a match, and rules 1 has no way to take fresh randomness. */
export const takesEntropy = ({ settings, rulesVersion }: RoomRecord): boolean =>
  settings.seed === undefined && rulesVersion > 1;
