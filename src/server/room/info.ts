/** What follows from a room's record: how clients see it, and what its match is made from. */
import type { Bundle } from '../../content/bundle.js';
import type { ReplayPlayer } from '../../match/schemas.js';
import { isLastingId } from '../../protocol/community.js';
import type { RoomInfo, RoomListing } from '../../protocol/shapes.js';
import type { Player, RoomMatch, RoomRecord } from '../store/records.js';
import type { Member } from './member.js';
import { isOpen } from './seats.js';
import type { MatchSource } from './simulation.js';

/** Beyond this many members, further spectators are only counted. */
export const MEMBERS_LISTED = 50;

/** Strangers meet in it, so that none of them may have a host's powers. */
export const isMatchmade = ({ quickKey, queue }: RoomRecord): boolean =>
  quickKey !== null || queue !== undefined;

export const isPrivate = ({ lock, admits }: RoomRecord): boolean => lock !== null || admits !== undefined;

/** Whether its matches are in the archive's lists. */
export const isListed = (record: RoomRecord): boolean =>
  record.options.visibility === 'public' && !isPrivate(record);

/** One who waits alone for a quick match is its host, and can make an ordinary room of it. */
export function hostOf(record: RoomRecord): number | null {
  const { host, queue, phase, seats } = record;
  if (!isMatchmade(record)) return host;
  const isAlone = seats.every(({ member }) => member === null || member === host);
  return queue === undefined && phase === 'lobby' && isAlone ? host : null;
}

export function listingOf(record: RoomRecord): RoomListing {
  const { id, rulesVersion, options, phase, config, lock, seats, members, match } = record;
  const nameOf = (member: number | null) => members.find((each) => each.id === member)?.name;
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
    restricted: record.admits !== undefined,
    queue: (record.rated && record.queue) || null,
    hostName: nameOf(hostOf(record)) ?? null,
    players: seats.flatMap(({ member }) => (member === null ? [] : nameOf(member)!)),
    scripts: config.scripts,
  };
}

/** The quick match for which the room has a seat, if any. */
export const waitingKeyOf = ({ quickKey, phase, seats }: RoomRecord): string | null =>
  quickKey !== null && phase === 'lobby' && seats.some(isOpen) ? quickKey : null;

export function infoOf(
  record: RoomRecord,
  members: Iterable<Member>,
  contentHash: string,
  nowMs: number,
): RoomInfo {
  const { options, host, seats, config, files, warnings } = record;
  const matters = ({ id }: Member) => id === host || seats.some((seat) => seat.member === id);
  const listed = [...members]
    .filter((member, index) => index < MEMBERS_LISTED || matters(member))
    .map(({ id, connection, keptUntilMs, speaker, record: { name, ready, bot } }) => ({
      id,
      name,
      connected: connection !== undefined,
      ready,
      player: speaker.player,
      bot,
      keptForMs: connection ? undefined : Math.max(Math.round(keptUntilMs - nowMs), 0),
    }));
  return {
    ...listingOf(record),
    ...options,
    // A client of release 1 asks for a rematch only if it is the host.
    host: record.rulesVersion === 1 && record.quickKey !== null ? host : hostOf(record),
    members: listed,
    seats,
    config,
    files,
    contentHash,
    warnings,
    fromTick: record.origin?.tick,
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

/** A match's players, as its replay and its result name them. */
export const playersOf = ({ players }: Pick<RoomMatch, 'players'>): ReplayPlayer[] =>
  players.map(({ team, name, bot, id }) => ({ team, name, bot, id }));

/** Who is in each seat, for the record of a match that starts. */
export const seatedPlayers = ({ seats, members }: RoomRecord): Player[] =>
  seats.map(({ team, clan, name, member, bot }) => {
    const {
      name: own = name,
      userId = null,
      player,
      bot: isBot,
    } = members.find(({ id }) => id === member) ?? {};
    return { team, clan, name: own, userId, bot, id: isLastingId(player) ? player : undefined, isBot };
  });
