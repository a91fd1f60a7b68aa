import { AMMO_TYPES, assignStore } from './ammo.js';
import type { Vector } from './angles.js';
import { blankEnvironment, blankTurn, OPENING_TICKS } from './initial-state.js';
import { findAirPlace, findPlace, relocate, type PlaceRequest } from './physics/placement.js';
import { Land } from './land/land.js';
import { disc } from './land/shapes.js';
import { Effect, Flag, GearType, State } from './names.js';
import { Random } from './random.js';
import { MAX_HEALTH, type Rules } from './rules.js';
import type { AmmoSet, Hog } from './state.js';
import { allHogs, livingHogs } from './teams.js';
import { World } from './world.js';

/** A king has at least this share of its team's health. */
const KING_SHARE = 0.375;
const HOLLOW_PX = 50;
const HOLLOW_TRIES = 100;
const PLATFORM_PX = 14;
const MINE_PLACE: PlaceRequest = { radius: 2, clearancePx: 110 };
const BARREL_PLACE: PlaceRequest = { radius: 16, clearancePx: 60, level: true };

/** A world with no land and no teams. */
export function createWorld(seed: string, rules: Rules, ammo: AmmoSet, theme: string): World {
  const [turn, environment] = [blankTurn(), blankEnvironment(theme)];
  const slots = new Array<number>(AMMO_TYPES).fill(0);
  const roster = { clans: [], teams: [], ammo, stores: [], slots, order: [], hidden: [] };
  const random = new Random(`play ${seed}`).save();
  return new World({ random, rules, turn, environment, roster, gears: [] }, Land.empty(64, 2048));
}

/** Where the land has no room for a hog, it gets a platform at a random spot, with a hollow around it. */
function makePlace({ land, random, gears }: World, hog: Hog): Vector {
  const { left, right, top, height } = land.bounds;
  const within = (from: number, to: number) =>
    from + HOLLOW_PX + random.below(Math.max(to - from - 2 * HOLLOW_PX, 1));
  // A new hollow must not take the ground from under an earlier hog.
  const isCrowded = ({ x, y }: Vector) =>
    gears.hogs.some(
      (other) => Math.abs(other.x - x) < 2 * HOLLOW_PX && Math.abs(other.y - y) < 2 * HOLLOW_PX,
    );
  const draw = () => ({ x: within(left, right), y: within(top, height) });
  let spot = draw();
  for (let tries = 1; tries < HOLLOW_TRIES && isCrowded(spot); tries++) spot = draw();
  land.erase(disc(spot.x, spot.y, HOLLOW_PX));
  land.fill(disc(spot.x, spot.y, PLATFORM_PX));
  return { x: spot.x, y: spot.y - PLATFORM_PX - hog.radius };
}

/** False if the land had no room. There is then no use in searching it for the next hog. */
function placeHog(world: World, hog: Hog, hasRoom: boolean): boolean {
  const { left, right } = world.land.bounds;
  const { clans, teams } = world.roster;
  const share = (right - left) / clans.length;
  const start = Math.round(left + share * teams[hog.hog.team]!.clan);
  const request = { radius: hog.radius, self: hog };
  const home = world.rules.flags & Flag.DivideTeams ? { left: start, right: start + Math.floor(share) } : {};
  const found = hasRoom
    ? (findPlace(world, { ...request, ...home }) ?? findPlace(world, request))
    : undefined;
  const place = found ?? makePlace(world, hog);
  relocate(world, hog, place);
  hog.facingLeft = place.x > (left + right) / 2;
  return found !== undefined;
}

/** Adds up to `count` gears: as many as there is room for. */
function scatter(world: World, type: number, count: number, request: PlaceRequest, state: number): void {
  for (let placed = 0; placed < count; placed++) {
    const place = findPlace(world, request);
    if (!place) return;
    world.gears.settle(world.addGear(type, { ...place, state }));
  }
}

function scatterAirMines(world: World): void {
  for (let placed = 0; placed < world.rules.airMines; placed++) {
    const place = findAirPlace(world);
    if (!place) return;
    world.gears.settle(world.addGear(GearType.AirMine, { ...place, state: State.tmpFlag }));
  }
}

function orderClans({ roster, rules, random }: World): void {
  const { clans, teams, order } = roster;
  // The clan of the newest team moves last, which Hedgewars' missions count on.
  const first = (teams.at(-1)?.clan ?? -1) + 1;
  for (const place of clans.keys()) {
    const clan = (first + place) % clans.length;
    order.splice(rules.flags & Flag.RandomOrder ? random.below(place + 1) : place, 0, clan);
  }
}

function crownKings(world: World): void {
  for (const team of world.roster.teams) {
    const hogs = livingHogs(world, team);
    const [king] = hogs;
    if (!king) continue;
    const total = hogs.reduce((sum, hog) => sum + hog.health, 0);
    king.health = Math.min(Math.max(king.health, Math.round(total * KING_SHARE)), MAX_HEALTH);
    Object.assign(king.hog, { king: true, hat: 'crown', initialHealth: king.health });
  }
}

/** Fills a world that has its teams and rules with land, ammo, hogs, mines and barrels. */
export function populate(world: World, land: Land): void {
  const { rules, environment } = world;
  world.land = land;
  environment.waterLine = land.bounds.height;
  if (rules.flags & Flag.LowGravity) environment.gravity /= 2;
  world.raise('AmmoStoreInit');
  orderClans(world);
  if (rules.flags & Flag.King) crownKings(world);
  for (const hog of allHogs(world)) {
    if (hog.hog.store < 0) assignStore(world, hog);
    if (rules.flags & Flag.Invulnerable) hog.hog.effects[Effect.Invulnerable] = 1;
    if (hog.x !== 0 || hog.y !== 0) world.gears.settle(hog);
  }
  let hasRoom = true;
  for (const hog of allHogs(world)) {
    if (hog.x === 0 && hog.y === 0) {
      hog.hog.unplaced = hog.hog.king || (rules.flags & Flag.PlaceHog) !== 0;
      hasRoom = placeHog(world, hog, hasRoom);
    }
    world.gears.settle(hog);
  }
  if (world.hooks) world.addGear(GearType.ATStartGame, { timer: OPENING_TICKS });
  scatter(world, GearType.Mine, rules.mines, MINE_PLACE, State.tmpFlag);
  scatter(world, GearType.Explosives, rules.barrels, BARREL_PLACE, 0);
  scatterAirMines(world);
}
