/** Whose turn comes next: clans take turns, as do the teams of a clan and the hogs of a team. */
import { whyUnusable } from '../ammo.js';
import { Ammo, Flag, Message, State } from '../names.js';
import { isHog, type Hog } from '../state.js';
import { canPlay, isAlive } from '../teams.js';
import type { World } from '../world.js';
import { closeRecord, openRecord } from './record.js';

export const PLAYING = -1;
/** Pixels per tick squared. */
export const FULL_WIND = 0.00025;

/** The first index after `last`, going round, that passes a test. -1 if none does. */
function nextIndex(count: number, last: number, test: (index: number) => boolean): number {
  for (let ahead = 1; ahead <= count; ahead++)
    if (test((last + ahead) % count)) return (last + ahead) % count;
  return -1;
}

function nextTeamOf(world: World, clan: number): number {
  const { teams, clans } = world.roster;
  const plays = (index: number) => teams[index]!.clan === clan && canPlay(world, teams[index]!);
  return nextIndex(teams.length, clans[clan]!.lastTeam, plays);
}

const currentClan = (world: World) => world.roster.teams[world.turn.team]?.clan ?? -1;

const nextClan = (world: World) =>
  nextIndex(world.roster.clans.length, currentClan(world), (clan) => nextTeamOf(world, clan) >= 0);

/** The number of whole rounds, counting the turn that has just ended. */
export function roundsCompleted(world: World): number {
  return world.turn.number === 0 ? 0 : world.turn.rounds + (nextClan(world) <= currentClan(world) ? 1 : 0);
}

function resetForTurn(world: World): void {
  const { flags } = world.rules;
  if (flags & Flag.ResetWeps)
    for (const store of world.roster.stores) store.counts = [...world.roster.ammo.counts];
  if (flags & Flag.ResetHealth) {
    for (const hog of world.gears.hogs) hog.health = Math.max(hog.health, hog.hog.initialHealth);
  }
  if (!(flags & Flag.DisableWind)) world.environment.wind = world.random.between(-FULL_WIND, FULL_WIND);
}

/** Puts a hog in the player's hands. */
export function giveControl(world: World, hog: Hog): void {
  world.turn.hog = world.environment.followed = hog.id;
  world.turn.team = hog.hog.team;
  hog.state = (hog.state | State.HHDriven) & ~(State.Attacked | State.Attacking);
  hog.message &= Message.Destroy;
  hog.hog.pauseTicks = 0;
  if (whyUnusable(world, hog, hog.hog.weapon)) hog.hog.weapon = Ammo.Nothing;
  world.gears.wakeAround(hog.x, hog.y, 50);
}

/** There must be a team that can play. */
export function beginTurn(world: World): void {
  const { turn, rules, roster } = world;
  closeRecord(world);
  turn.rounds = roundsCompleted(world);
  const clan = nextClan(world);
  const teamIndex = (roster.clans[clan]!.lastTeam = nextTeamOf(world, clan));
  const team = roster.teams[teamIndex]!;
  const hogAt = (index: number) => world.gears.byId.get(team.hogs[index]!);
  team.lastHog = nextIndex(team.hogs.length, team.lastHog, (index) => {
    const gear = hogAt(index);
    return isHog(gear) && isAlive(gear);
  });
  const hog = hogAt(team.lastHog) as Hog;
  turn.number++;
  turn.stage = PLAYING;
  turn.fresh = true;
  turn.clockTicks = rules.turnTicks;
  turn.readyTicks = rules.readyTicks;
  resetForTurn(world);
  giveControl(world, hog);
  openRecord(world, hog);
  world.emit({ type: 'turnStart', turn: turn.number, team: teamIndex, hog: hog.id });
}
