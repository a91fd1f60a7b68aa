import { vanish, type GearKind } from '../../gears/kind.js';
import { finishAttack } from '../../hogs/attack.js';
import { Ammo, GearType, Message } from '../../names.js';
import { ableHogs } from '../../teams.js';
import { offerSwitch, switchHog } from '../../turns/order.js';
import type { Weapon } from '../weapon.js';

export const switcher: GearKind = {
  type: GearType.Switcher,
  defaults: {},
  step: vanish,
  control: {
    yields: true,
    step(world, gear, hog) {
      [gear.x, gear.y] = [hog.x, hog.y];
      // The ammo comes from the store of the hog that used it, not of the one that plays on.
      finishAttack(world);
      if (!(hog.message & Message.Switch) || world.currentHog !== hog) return;
      const mates = ableHogs(world, world.roster.teams[hog.hog.team]!);
      const precise = hog.message & Message.Precise;
      const next = mates.at((mates.indexOf(hog) + (precise ? -1 : 1)) % mates.length);
      if (!next || next === hog) return;
      switchHog(world, next);
      next.message |= precise;
      world.raise('HogSwitch', hog.id);
    },
  },
};

export const switchTool: Weapon = {
  ammo: Ammo.Switch,
  title: 'Switch hog',
  slot: 10,
  doc: 'Lets `switch` pass the turn to the next hog of the team, or with precise to the one before.',
  utility: true,
  keepsTurn: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire: offerSwitch,
};
