/** Our own art for the sprites that scripts show by their `spr` numbers. */
import { SPRITE_NAMES, WEAPON_NAMES } from '../client/index.js';
import { BLUE, GREEN, IRON, ORANGE, PINK, PURPLE, RED, STEEL, YELLOW } from './art/palette.js';
import { THINGS } from './art/things.js';
import { WEAPON_ART } from './art/weapons.js';
import type { Pen } from './pen.js';
import { box, INK, oval, poly, ring, star, WHITE, type Sprite } from './shapes.js';

const SAME_AS: Readonly<Record<string, Sprite>> = {
  Bomb: THINGS.grenade,
  BazookaShell: THINGS.shell,
  Bee: THINGS.bee,
  MineOff: THINGS.mine,
  MineOn: THINGS.mine,
  MineDead: THINGS.mine,
  SMineOff: THINGS.smine,
  SMineOn: THINGS.smine,
  AirMine: THINGS.airmine,
  FrozenAirMine: THINGS.airmine,
  Case: THINGS.weaponCrate,
  FAid: THINGS.healthCrate,
  Utility: THINGS.utilityCrate,
  Explosives: THINGS.barrel,
  ExplosivesRoll: THINGS.barrel,
  Dynamite: THINGS.dynamite,
  Airplane: THINGS.plane,
  Parachute: THINGS.parachute,
  Watermelon: THINGS.watermelon,
  HellishBomb: THINGS.hellishbomb,
  Birdy: THINGS.birdy,
  Egg: THINGS.egg,
  Piano: THINGS.piano,
  Knife: THINGS.knife,
  Tardis: THINGS.tardis,
  Target: THINGS.target,
};
const BEACON_COLORS = [RED, GREEN, BLUE, YELLOW, PURPLE, ORANGE, PINK, STEEL];

export function drawWeaponIcon(pen: Pen, type: number): void {
  const weapon = WEAPON_NAMES[type];
  if (weapon) pen.sprite(WEAPON_ART[weapon]);
}

/** Scripts add frames to the target's image for things of their own, which must at least be told apart. */
function drawBeacon(pen: Pen, frame: number): void {
  const color = BEACON_COLORS[frame % BEACON_COLORS.length]!;
  pen.sprite([poly(IRON, -12, 11, -6, -4, 6, -4, 12, 11), oval(color, 0, -8, 11), oval(WHITE, 0, -8, 7.5)]);
  pen.text(String(frame), 0, -8, 12, INK);
}

export function drawScriptSprite(pen: Pen, sprite: number, frame: number, color: number): void {
  const name = SPRITE_NAMES[sprite] ?? '';
  const turned = pen.at(0, 0, { angle: ((frame % 4) * Math.PI) / 4 });
  const half = frame < 4 ? 40 : 80;
  if (name === 'Target' && frame > 0) drawBeacon(pen, frame);
  else if (name in SAME_AS) pen.sprite(SAME_AS[name]!);
  else if (name.startsWith('AMAmmos')) drawWeaponIcon(pen, frame + 1);
  else if (name === 'AmGirder') turned.flat(box(color === WHITE ? ORANGE : color, -half, -8, 2 * half, 16));
  else if (name === 'AmRubber') turned.flat(box(PINK, -78, -13, 156, 26));
  else if (name === 'Arrow' || name === 'Finger')
    pen.sprite([poly(color, 0, 12, -11, -1, -4, -1, -4, -12, 4, -12, 4, -1, 11, -1)]);
  else if (name.startsWith('Custom')) pen.flat(ring(color, 2, 0, 0, 12));
  else pen.flat(star(color, 0, 0, 7, 2.8, name === 'Star' ? 5 : 4));
}
