import { assignStore } from './ammo.js';
import { HogstepError } from '../encoding/errors.js';
import { isFrozen } from './physics/frost.js';
import { restoreHog } from './hogs/hiding.js';
import { blankTraits } from './initial-state.js';
import { Effect, Flag, GearType, State } from './names.js';
import { MAX_HOGS_PER_TEAM, MAX_TEAMS } from './rules.js';
import { isHog, type Hog, type Team } from './state.js';
import type { World } from './world.js';

export type Looks = Partial<Pick<Team, 'grave' | 'fort' | 'voice' | 'flag'>>;

/** Teams of one colour are one clan. Returns the team's index. */
export function addTeam(world: World, name: string, color: number, looks: Looks = {}): number {
  const { teams, clans } = world.roster;
  if (teams.length >= MAX_TEAMS) throw new HogstepError('limit', `a match has at most ${MAX_TEAMS} teams`);
  let clan = clans.findIndex((other) => other.color === color);
  // A clan's second team opens for it, which Hedgewars' missions count on.
  if (clan < 0) clan = clans.push({ color, lastTeam: teams.length }) - 1;
  const { grave = 'Grave', fort = 'Castle', voice = 'Default', flag = 'hedgewars' } = looks;
  const unplayed = { label: '', botLevel: 0, hogs: [], lastHog: -1, gone: false, passive: false };
  const stats = { kills: 0, suicides: 0, aiKills: 0, teamKills: 0, turnSkips: 0, teamDamage: 0 };
  return teams.push({ name, clan, grave, fort, voice, flag, ...unplayed, stats }) - 1;
}

export interface NewHog {
  name: string;
  health: number;
  hat?: string;
  botLevel?: number;
}

export function addHog(world: World, teamIndex: number, { name, health, hat, botLevel = 0 }: NewHog): Hog {
  const team = world.roster.teams[teamIndex]!;
  if (team.hogs.length >= MAX_HOGS_PER_TEAM) {
    throw new HogstepError('limit', `a team has at most ${MAX_HOGS_PER_TEAM} hogs`);
  }
  if (team.hogs.length === 0) team.botLevel = botLevel;
  team.hogs.push(world.environment.nextGearId);
  const traits = { name, hat: hat ?? 'NoHat', team: teamIndex, botLevel, initialHealth: health };
  const hog = world.addGear(GearType.Hedgehog, {
    health,
    hog: Object.assign(blankTraits(), traits),
  }) as Hog;
  // Like Hedgewars, these two flags pass over the hogs that were there before a script set them.
  if (world.rules.flags & Flag.Artillery) hog.hog.effects[Effect.Artillery] = 1;
  if (world.rules.flags & Flag.AISurvival && botLevel > 0) hog.hog.effects[Effect.Resurrectable] = 1;
  if (world.roster.stores.length > 0) assignStore(world, hog);
  return hog;
}

export const isAlive = (hog: Hog): boolean =>
  hog.health > 0 && !(hog.state & (State.Drowning | State.HHDeath));

export function livingHogs(world: World, team: Team): Hog[] {
  return team.hogs
    .map((id) => world.gears.byId.get(id))
    .filter(isHog)
    .filter(isAlive);
}

/** The hidden ones too. */
export const allHogs = (world: World): Hog[] => [...world.gears.hogs, ...world.roster.hidden];

/** The hogs of a team that could take a turn now. */
export const ableHogs = (world: World, team: Team): Hog[] =>
  team.gone || team.passive ? [] : livingHogs(world, team).filter((hog) => !isFrozen(hog));

/** Whether a team is still in the match, even if only with hidden hogs. */
export const canPlay = (world: World, team: Team): boolean =>
  !team.gone &&
  (livingHogs(world, team).length > 0 || world.roster.hidden.some(({ id }) => team.hogs.includes(id)));

/** Each clan's total health. */
export function clanHealth(world: World): number[] {
  const totals = world.roster.clans.map(() => 0);
  for (const hog of allHogs(world).filter(isAlive))
    totals[world.roster.teams[hog.hog.team]!.clan]! += hog.health;
  return totals;
}

/** Takes a team out of the match. Its hogs leave in their next step, without graves. */
export function dismissTeam(world: World, index: number): void {
  const team = world.roster.teams[index]!;
  team.gone = true;
  for (const id of team.hogs) restoreHog(world, id);
  for (const hog of livingHogs(world, team)) {
    hog.state |= State.HHGone;
    world.gears.wake(hog);
  }
  if (index === world.turn.team) world.turn.clockTicks = 0;
}
