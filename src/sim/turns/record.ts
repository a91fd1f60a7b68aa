import type { WeaponName } from '../names.js';
import type { Hog } from '../state.js';
import { allHogs, clanHealth, isAlive } from '../teams.js';
import type { World } from '../world.js';

export interface HogName {
  /** The hog's gear id. */
  id: number;
  name: string;
  team: number;
}

/** What is noted of a turn while it lasts. */
export interface TurnRecord {
  startTick: number;
  hog: HogName;
  weapons: WeaponName[];
  before: number[];
  /** `leftWith` is the health of one that has gone from the match with its team. */
  hogs: (HogName & { health: number; leftWith: number | null })[];
}

/** One turn, from its start until everything that it set off is over. */
export interface TurnResult {
  /** Counted from 1. */
  turn: number;
  startTick: number;
  endTick: number;
  clan: number;
  team: number;
  /** Who moved. */
  hog: HogName;
  weapons: WeaponName[];
  /** The health that each hog lost. One that drowns loses all it had. */
  damage: (HogName & { amount: number })[];
  deaths: HogName[];
  /** Each clan's total health. */
  before: number[];
  after: number[];
}

const named = ({ id, hog }: Hog): HogName => ({ id, name: hog.name, team: hog.team });

export function openRecord(world: World, hog: Hog): void {
  world.turn.record = {
    startTick: world.turn.tick,
    hog: named(hog),
    weapons: [],
    before: clanHealth(world),
    hogs: world.gears.hogs
      .filter(isAlive)
      .map(({ id, hog: { name, team }, health }) => ({ id, name, team, health, leftWith: null })),
  };
}

/** A hog that leaves with its team has not died, and has lost only what it had suffered by then. */
export function recordDeparture({ turn }: World, hog: Hog): void {
  const entry = turn.record?.hogs.find(({ id }) => id === hog.id);
  if (entry) entry.leftWith = Math.max(hog.health - hog.damage, 0);
}

/** Announces the result of the turn, if one is open. */
export function closeRecord(world: World): void {
  const { record, number, tick } = world.turn;
  if (!record) return;
  world.turn.record = null;
  const { startTick, hog, weapons, before } = record;
  const damage: TurnResult['damage'] = [];
  const deaths: HogName[] = [];
  const hogs = allHogs(world);
  for (const { id, name, team, health, leftWith } of record.hogs) {
    const gear = hogs.find((each) => each.id === id);
    const left = gear && isAlive(gear) ? gear.health : (leftWith ?? 0);
    if (left < health) damage.push({ id, name, team, amount: health - left });
    if (left === 0) deaths.push({ id, name, team });
  }
  const who = { clan: world.roster.teams[hog.team]!.clan, team: hog.team, hog };
  const what = { weapons, damage, deaths, before, after: clanHealth(world) };
  world.emit({ type: 'turnResult', result: { turn: number, startTick, endTick: tick, ...who, ...what } });
}
