/** Whose turn comes next: clans take turns, as do the teams of a clan and the hogs of a team. */
import { noBoosts } from '../initial-state.js';
import { AMMO_INFINITE, whyUnusable } from '../ammo.js';
import { isFrozen, melt } from '../physics/frost.js';
import { takeControl } from '../hogs/control.js';
import { Ammo, Effect, Flag, GearType, Message, State } from '../names.js';
import type { Hog, Team } from '../state.js';
import { ableHogs } from '../teams.js';
import type { World } from '../world.js';
import { closeRecord, openRecord } from './record.js';

export const PLAYING = -1;
/** Pixels per tick squared. */
export const FULL_WIND = 0.00025;
const PLACING_TICKS = 15000;
/** A turn this long needs no time to get ready for. */
const ENDLESS_TURN_TICKS = 1_000_000;
const NOBODY_ABLE_TICKS = 1000;

/** The first index after `last`, going round, that passes a test. -1 if none does. */
function nextIndex(count: number, last: number, test: (index: number) => boolean): number {
  for (let ahead = 1; ahead <= count; ahead++)
    if (test((last + ahead) % count)) return (last + ahead) % count;
  return -1;
}

const isPlacing = (world: World) =>
  world.roster.teams.some((team) => ableHogs(world, team).some(({ hog }) => hog.unplaced));

/** While any hog is yet to be placed, only such hogs get turns. */
function candidates(world: World, team: Team): Hog[] {
  const able = ableHogs(world, team);
  return isPlacing(world) ? able.filter(({ hog }) => hog.unplaced) : able;
}

function nextTeamOf(world: World, clan: number): number {
  const { teams, clans } = world.roster;
  const plays = (index: number) => teams[index]!.clan === clan && candidates(world, teams[index]!).length > 0;
  return nextIndex(teams.length, clans[clan]!.lastTeam, plays);
}

/** Places are indexes into the order of clans. */
const currentPlace = ({ roster, turn }: World) => roster.order.indexOf(roster.teams[turn.team]?.clan ?? -1);

function nextPlace(world: World): number {
  const { order } = world.roster;
  return nextIndex(order.length, currentPlace(world), (place) => nextTeamOf(world, order[place]!) >= 0);
}

/** The ice on a clan's hogs melts a little as its turn comes, taken or not. */
function meltUpToNextPlace(world: World): void {
  const { order } = world.roster;
  nextIndex(order.length, currentPlace(world), (place) => {
    melt(world, order[place]!);
    return nextTeamOf(world, order[place]!) >= 0;
  });
}

/** Under gfTagTeam, the time that a team leaves goes to the next of its clan, even if it is none. */
function tagsPartner(world: World): boolean {
  const { turn, rules, roster } = world;
  if (!(rules.flags & Flag.TagTeam) || turn.number === 0 || isPlacing(world)) return false;
  const { clan } = roster.teams[turn.team]!;
  // A script may have handed the turn to another clan.
  const partner = clan === roster.teams[turn.tagged[0]!]!.clan ? nextTeamOf(world, clan) : -1;
  return partner >= 0 && !turn.tagged.includes(partner);
}

/** The number of whole rounds, counting the turn that has just ended. */
export function roundsCompleted(world: World): number {
  const { rounds } = world.turn;
  if (rounds < 0) return 0;
  return rounds + (!tagsPartner(world) && nextPlace(world) <= currentPlace(world) ? 1 : 0);
}

function resetForTurn(world: World): void {
  const { turn, environment } = world;
  const { flags } = world.rules;
  if (turn.boosts.lowGravity) environment.gravity *= 2;
  Object.assign(turn, { boosts: noBoosts(), target: null, variant: 0, spareTicks: 0, skipping: false });
  if (flags & Flag.ResetWeps) for (const store of world.roster.stores) store.counts = [...store.firstCounts];
  if (flags & Flag.ResetHealth) {
    for (const hog of world.gears.hogs) hog.health = Math.max(hog.health, hog.hog.initialHealth);
  }
  for (const { hog } of flags & Flag.Invulnerable ? [] : world.gears.hogs) {
    if (hog.team === turn.team) hog.effects[Effect.Invulnerable] = 0;
  }
  if (!(flags & Flag.DisableWind)) environment.wind = world.random.between(-FULL_WIND, FULL_WIND);
}

/** Whether a hog is in a player's hands. */
export const isDriven = (world: World): boolean => ((world.currentHog?.state ?? 0) & State.HHDriven) !== 0;

/** Puts a hog in the player's hands. */
function giveControl(world: World, hog: Hog): void {
  const { turn, currentHog: last } = world;
  const team = world.roster.teams[hog.hog.team]!;
  if (last) world.gears.relist(last, turn.tick);
  turn.hog = world.environment.followed = hog.id;
  turn.team = hog.hog.team;
  turn.over = turn.retreating = false;
  team.lastHog = team.hogs.indexOf(hog.id);
  hog.state = (hog.state | State.HHDriven) & ~(State.Attacked | State.Attacking);
  hog.message &= Message.Destroy;
  hog.hog.pauseTicks = 0;
  if (whyUnusable(world, hog, hog.hog.weapon)) hog.hog.weapon = Ammo.Nothing;
  world.gears.wakeAround(hog.x, hog.y, 50);
}

/** Hands the turn to a hog of any team, even between turns. Its clan's order of teams stays as it was. */
export function switchHog(world: World, hog: Hog): void {
  const { turn, currentHog: last } = world;
  if (last === hog) {
    hog.state |= State.HHDriven;
    return world.gears.wake(hog);
  }
  if (last) {
    last.state &= ~(State.HHDriven | State.Attacking | State.Attacked);
    last.message &= Message.Destroy;
    last.power = 0;
  }
  giveControl(world, hog);
  if (turn.betweenShots) hog.state |= State.Attacked;
}

/** Lets the player choose another hog of the team, until any other key is used. */
export function offerSwitch(world: World): void {
  const hog = world.currentHog;
  if (hog) takeControl(world, world.addGear(GearType.Switcher, { x: hog.x, y: hog.y }));
}

/** Stops the clock. Under gfTagTeam, what was left on it goes to the next ally. */
export function cutTurnShort(world: World): void {
  const { turn } = world;
  if (!turn.retreating && turn.clockTicks > 0) turn.spareTicks = turn.clockTicks;
  turn.clockTicks = 0;
  turn.over = isDriven(world);
}

export function skipTurn(world: World): void {
  world.propose('SkipTurn');
  world.roster.teams[world.turn.team]!.stats.turnSkips++;
  cutTurnShort(world);
  world.turn.skipping = true;
  world.raise('SkipTurn');
}

function payForLastWeapon(world: World): void {
  const { unpaid } = world.turn;
  if (!unpaid) return;
  world.turn.unpaid = null;
  const { counts } = world.roster.stores[unpaid.store]!;
  const count = counts[unpaid.ammo]!;
  if (count > 0 && count !== AMMO_INFINITE) counts[unpaid.ammo] = count - 1;
  world.raise('UsedAmmo', unpaid.ammo);
}

/** If every hog is frozen, hidden or passive, the break between turns starts over instead. */
export function beginTurn(world: World): void {
  const { turn, rules, roster } = world;
  payForLastWeapon(world);
  const frozen = world.gears.hogs.filter(isFrozen);
  if (!tagsPartner(world)) meltUpToNextPlace(world);
  if (world.hooks && nextPlace(world) >= 0) world.propose('NewTurn');
  closeRecord(world);
  const tagged = tagsPartner(world);
  const place = tagged ? currentPlace(world) : nextPlace(world);
  if (place < 0) return void Object.assign(turn, { stage: 0, waitTicks: NOBODY_ABLE_TICKS });
  const teamIndex = nextTeamOf(world, roster.order[place]!);
  const team = roster.teams[teamIndex]!;
  const able = candidates(world, team);
  // A hog that has only just thawed plays if no other can.
  const fit = able.some((each) => !frozen.includes(each))
    ? able.filter((each) => !frozen.includes(each))
    : able;
  const hog = fit.find(({ id }) => team.hogs.indexOf(id) > team.lastHog) ?? fit[0]!;
  const { unplaced } = hog.hog;
  if (!unplaced) turn.rounds = roundsCompleted(world);
  turn.number++;
  turn.stage = PLAYING;
  turn.fresh = true;
  turn.tagged = tagged ? [...turn.tagged, teamIndex] : [teamIndex];
  turn.clockTicks =
    unplaced && rules.flags & Flag.PlaceHog ? PLACING_TICKS : tagged ? turn.spareTicks : rules.turnTicks;
  turn.readyTicks = rules.turnTicks < ENDLESS_TURN_TICKS && hog.hog.botLevel === 0 ? rules.readyTicks : 0;
  roster.clans[team.clan]!.lastTeam = teamIndex;
  resetForTurn(world);
  giveControl(world, hog);
  openRecord(world, hog);
  world.emit({ type: 'turnStart', turn: turn.number, team: teamIndex, hog: hog.id });
  if (rules.flags & Flag.SwitchHog && !unplaced && able.length > 1) offerSwitch(world);
}
