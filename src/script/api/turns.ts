/** Who plays, and with what help. */
import { AMMO_TYPES, slotOf, storeOf, whyUnusable } from '../../sim/ammo.js';
import { clamp } from '../../sim/angles.js';
import { finishAttack, whyCommitted } from '../../sim/hogs/attack.js';
import { endControl } from '../../sim/hogs/control.js';
import { hiddenHog, hideHog, restoreHog } from '../../sim/hogs/hiding.js';
import { hasLaserSight, isVampiric } from '../../sim/hogs/wounds.js';
import { activeTeam } from '../../sim/input.js';
import { Ammo, GearType } from '../../sim/names.js';
import { BUILD_REACH_PX } from '../../sim/initial-state.js';
import { offerSwitch, skipTurn, switchHog } from '../../sim/turns/order.js';
import { SLOT_COUNT } from '../../sim/weapons/weapon.js';
import type { World } from '../../sim/world.js';
import { requestWeapon } from './ammo.js';
import { declare } from './declaration.js';
import { ammoType, bool, hog, int, optional, team } from './parameters.js';

const DEAR_FUEL = 1000;

const boost = (
  name: string,
  field: 'vampiric' | 'laserSight',
  what: string,
  isOn: (world: World) => boolean,
) => [
  declare(`Get${name}`, { doc: `Whether ${what} is on.`, gives: ['on'] }, ({ world }) => isOn(world)),
  declare(
    `Set${name}`,
    { doc: `Turns ${what} on or off for this turn.`, takes: [bool('on')] },
    ({ world }, on) => {
      if (on !== isOn(world)) world.turn.boosts[field] = on;
    },
  ),
];

function selectNextWeapon(world: World): void {
  const holder = world.currentHog;
  if (!holder) return;
  world.work += 40 * AMMO_TYPES;
  const place = (ammo: number) => slotOf(world, ammo) * AMMO_TYPES + ammo;
  const usable = Array.from({ length: AMMO_TYPES }, (_, ammo) => ammo)
    .filter((ammo) => ammo !== Ammo.Skip && !whyUnusable(world, holder, ammo) && !whyCommitted(world, holder))
    .sort((a, b) => place(a) - place(b));
  const next = usable.find((ammo) => place(ammo) > place(holder.hog.weapon)) ?? usable[0];
  if (next !== undefined) requestWeapon(world, next);
}

export const TURN_FUNCTIONS = [
  declare('SkipTurn', { doc: 'Skips the turn, as the skip weapon does.' }, ({ world }) => {
    if (activeTeam(world) !== null) skipTurn(world);
  }),
  declare(
    'SwitchHog',
    {
      doc: 'Hands the turn to a hog of any team. Between turns it plays for as long as a script has put time on the clock, and the break waits.',
      takes: [hog()],
    },
    ({ world }, next) => {
      if (next.id !== world.turn.hog) {
        world.work += DEAR_FUEL;
        endControl(world);
        finishAttack(world);
      }
      if (world.gears.has(next)) switchHog(world, next);
    },
  ),
  declare(
    'EnableSwitchHog',
    {
      doc: 'Lets the player choose another hog. If nobody plays, its gear goes again at once.',
      takes: [],
      gives: ['gear'],
    },
    ({ world }) => {
      if (world.isFull) return null;
      world.work += DEAR_FUEL;
      if (activeTeam(world) === null) return world.addGear(GearType.Switcher, {}).id;
      offerSwitch(world);
      return world.turn.pilot || null;
    },
  ),
  declare(
    'SetNextWeapon',
    { doc: 'Selects the next weapon that can be used, other than skip.' },
    ({ world }) => {
      world.work += DEAR_FUEL;
      selectNextWeapon(world);
    },
  ),
  declare(
    'HideHog',
    { doc: 'Takes a hog out of the world.', takes: [hog()], gives: ['done'], ifMissing: false },
    ({ world }, hiding) => hideHog(world, hiding),
  ),
  declare('RestoreHog', { doc: 'Brings a hidden hog back.', takes: [int('hog')] }, ({ world }, id) => {
    if (restoreHog(world, id)) world.work += DEAR_FUEL + 12 * world.gears.byId.size;
  }),
  declare(
    'IsHogHidden',
    { doc: 'Whether a hog is hidden. Nil if there is no such gear.', takes: [int('hog')], gives: ['hidden'] },
    ({ world }, id) => (hiddenHog(world, id) ? true : world.gears.byId.has(id) ? false : null),
  ),
  declare(
    'SetTeamPassive',
    {
      doc: 'A passive team gets no turns.',
      takes: [team(), bool('passive')],
      gives: ['done'],
      ifMissing: false,
    },
    (_, found, passive) => {
      found.passive = passive;
      return true;
    },
  ),
  declare(
    'GetTeamStats',
    {
      doc: "A table of a team's Kills, Suicides, AIKills, TeamKills, TurnSkips and TeamDamage.",
      takes: [team()],
      gives: ['stats'],
    },
    ({ world }, { stats }) => {
      world.work += DEAR_FUEL;
      return {
        Kills: stats.kills,
        Suicides: stats.suicides,
        AIKills: stats.aiKills,
        TeamKills: stats.teamKills,
        TurnSkips: stats.turnSkips,
        TeamDamage: stats.teamDamage,
      };
    },
  ),
  ...boost('Vampiric', 'vampiric', 'vampirism', isVampiric),
  ...boost('LaserSight', 'laserSight', 'the laser sight', hasLaserSight),
  declare(
    'SetMaxBuildDistance',
    {
      doc: 'How far away girders and rubber can be built: 256 by default, and 0 for anywhere.',
      takes: [optional(int('distance'))],
    },
    ({ world }, distance) => {
      world.environment.buildReachPx = Math.max(distance ?? BUILD_REACH_PX, 0);
    },
  ),
  declare(
    'SetAmmoSlot',
    { doc: 'Moves a weapon to a slot from 1 to 10.', takes: [ammoType(), int('slot')] },
    ({ world }, type, slot) => {
      world.roster.slots[type] = clamp(slot, 1, SLOT_COUNT);
    },
  ),
  declare(
    'GetAmmoTimer',
    {
      doc: "The fuse that is set for a hog's weapon. Nil if it has none.",
      takes: [hog(), ammoType()],
      gives: ['ticks'],
    },
    ({ world }, owner, type) => (world.weapon(type)?.timed ? storeOf(world, owner)?.fuseTicks[type] : null),
  ),
];
