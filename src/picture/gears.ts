/** How each kind of gear looks. */
import type { GearName, GearView, HogView, MatchView } from '../client/index.js';
import {
  BLUE,
  BROWN,
  FROST,
  GREEN,
  IRON,
  ORANGE,
  PINK,
  PURPLE,
  RED,
  STEEL,
  WOOD,
  YELLOW,
} from './art/palette.js';
import { ball, flame, heart, THINGS } from './art/things.js';
import { WEAPON_ART } from './art/weapons.js';
import { labelPen } from './hogs.js';
import type { Pen } from './pen.js';
import { arc, box, line, oval, ring, star, WHITE, type Sprite } from './shapes.js';
import { scatter } from './surface.js';
import type { Wardrobe } from './wardrobe.js';

/** The pen is at the gear. */
type Painter = (pen: Pen, gear: GearView, view: MatchView) => void;

const BALL_COLORS = [RED, YELLOW, GREEN, BLUE, PINK, ORANGE];
const CRATES: Readonly<Record<string, Sprite>> = { health: THINGS.healthCrate, utility: THINGS.utilityCrate };
/** The kinds whose timer is a fuse, of which the last seconds are shown. */
const FUSED: readonly GearName[] = [
  'grenade',
  'clusterbomb',
  'watermelon',
  'hellishbomb',
  'gasbomb',
  'dynamite',
];

const heading = ({ dx, dy }: GearView) => Math.atan2(dy, dx);
const pulse = (view: MatchView, periodTicks: number) => (view.tick % periodTicks) / periodTicks;
const userOf = (gear: GearView, view: MatchView): HogView | undefined =>
  view.hogs.find(({ id }) => id === gear.details?.hog) ?? view.active?.hog;

const still =
  (sprite: Sprite, y = 0): Painter =>
  (pen) =>
    pen.at(0, y).keptSprite(sprite);
const rolling =
  (sprite: Sprite): Painter =>
  (pen, gear) =>
    pen.at(0, 0, { angle: gear.x / 14 }).keptSprite(sprite);
const tumbling =
  (sprite: Sprite): Painter =>
  (pen, gear) =>
    pen.at(0, 0, { angle: gear.moving ? gear.x / 14 : 0 }).keptSprite(sprite);
const pointing =
  (sprite: Sprite): Painter =>
  (pen, gear) =>
    pen
      .at(0, 0, { angle: heading(gear) })
      .at(0, 0, { flipY: gear.dx < 0 })
      .keptSprite(sprite);
const facing =
  (sprite: Sprite, y = 0): Painter =>
  (pen, gear) =>
    pen.at(0, y, { flipX: gear.dx < 0 }).keptSprite(sprite);
/** Beside the hog that wields it, swinging between two angles. */
const swung =
  (sprite: Sprite, from: number, to: number): Painter =>
  (pen, gear, view) => {
    const { x, y, facingLeft } = userOf(gear, view) ?? { ...gear, facingLeft: false };
    const angle = from + (to - from) * pulse(view, 300);
    pen
      .at(x - gear.x, y - gear.y, { flipX: facingLeft })
      .at(4, 2, { angle })
      .at(13, 0)
      .keptSprite(sprite);
  };
const spark: Painter = (pen, _, view) =>
  pen.at(0, 0, { angle: view.tick / 40 }).flat(star(YELLOW, 0, 0, 6, 2, 5));
const bullet: Painter = (pen, gear) =>
  pen.at(0, 0, { angle: heading(gear) }).sprite([line(YELLOW, 2.4, -7, 0, 0, 0)]);
/** For gears that only keep time or do a job, and have no body. */
const unseen: Painter = () => {};

/** It flashes while its fuse burns. */
const mine =
  (sprite: Sprite, lampY: number): Painter =>
  (pen, gear, view) => {
    tumbling(sprite)(pen, gear, view);
    if (gear.details?.dud) pen.flat(oval(IRON, 0, lampY, 2.6));
    else if ((gear.details?.triggered || gear.details?.chasing) && pulse(view, 250) < 0.5) {
      pen.faded(0.6).flat(oval(RED, 0, lampY, 9), oval(WHITE, 0, lampY, 3));
    }
  };

/** A rope ends this far from its hog's middle, so that it doesn't cross the face. */
const ROPE_GRIP_PX = 10;

const rope: Painter = (pen, gear, view) => {
  const [bends, hog] = [gear.details?.points, userOf(gear, view)];
  if (!Array.isArray(bends) || !bends[0] || !hog) return;
  const last = bends.at(-1)!;
  const share = ROPE_GRIP_PX / Math.max(Math.hypot(last.x - hog.x, last.y - hog.y), 2 * ROPE_GRIP_PX);
  const grip = { x: hog.x + (last.x - hog.x) * share, y: hog.y + (last.y - hog.y) * share };
  const points = [...bends, grip].flatMap(({ x, y }) => [x - gear.x, y - gear.y]);
  const [x0, y0, x1, y1] = points as [number, number, number, number];
  pen.sprite([line(WOOD, 1.6, ...points)]);
  pen
    .at(x0, y0, { angle: Math.atan2(y0 - y1, x0 - x1) })
    .sprite([line(STEEL, 2, -8, 0, 3, 0), line(STEEL, 2, -3, -6, 3, 0, -3, 6)]);
};

const portal: Painter = (pen, gear, view) => {
  const color = gear.details?.color === 'orange' ? ORANGE : BLUE;
  if (gear.moving) return pen.sprite(ball(color, 4));
  const gate = pen.at(0, 0, { angle: heading(gear) });
  gate.faded(0.3 + pulse(view, 900) / 4).flat(oval(color, 0, 0, 9, 21));
  gate.sprite([oval(color, 0, 0, 4, 17), oval(WHITE, 0, 0, 1.5, 12)]);
};

const frostBeam: Painter = (pen, gear, view) => {
  const hog = userOf(gear, view) ?? gear;
  const [x, y] = [hog.x - gear.x, hog.y - gear.y];
  pen.faded(0.6).flat(line(BLUE, 6, x, y, 0, 0), line(WHITE, 2, x, y, 0, 0));
  pen.at(0, 0, { angle: view.tick / 150 }).flat(star(FROST, 0, 0, 12, 4, 6));
};

const aura =
  (color: number, emblem: Sprite): Painter =>
  (pen, { radius }, view) => {
    const share = pulse(view, 1000);
    pen.faded(0.12).flat(oval(color, 0, 0, radius));
    pen.faded(1 - share).flat(ring(color, 3, 0, 0, radius * share));
    pen.at(0, -70 - share * 8).sprite(emblem);
  };

const PAINTERS: Readonly<Record<GearName, Painter>> = {
  flame(pen, { id }, view) {
    const flicker = scatter(id, Math.floor(view.tick / 80));
    pen
      .at(0, -2, { scale: 0.8 + flicker * 0.6, angle: flicker * 0.4 - 0.2 })
      .flat(...flame(id % 2 ? ORANGE : RED, YELLOW));
  },
  hedgehog: unseen,
  mine: mine(THINGS.mine, -5),
  case: (pen, { details }) => pen.keptSprite(CRATES[details?.holds as string] ?? THINGS.weaponCrate),
  airmine: mine(THINGS.airmine, 0),
  explosives: tumbling(THINGS.barrel),
  grenade: rolling(THINGS.grenade),
  shell: pointing(THINGS.shell),
  grave: still(THINGS.grave),
  bee: pointing(THINGS.bee),
  shotgunshot: bullet,
  pickhammer: (pen, _, view) => pen.at(0, pulse(view, 90) * 3).keptSprite(THINGS.pickhammer),
  rope,
  deagleshot: bullet,
  dynamite: still(THINGS.dynamite, -3),
  clusterbomb: rolling(THINGS.clusterbomb),
  cluster: still(THINGS.cluster),
  shover: swung(WEAPON_ART.baseballbat, -2, 0.6),
  firepunch: (pen) => pen.at(0, -18).sprite([...flame(RED, YELLOW), ...THINGS.fist]),
  atstartgame: unseen,
  atfinishgame: unseen,
  parachute: (pen, _, view) =>
    pen
      .at(0, -6, { angle: Math.sin(view.tick / 400) / 8 })
      .at(0, -18, { scale: 1.2 })
      .keptSprite(THINGS.parachute),
  airattack: (pen, { details }) =>
    pen.at(0, 0, { flipX: details?.facingLeft === true }).keptSprite(THINGS.plane),
  airbomb: pointing(THINGS.airbomb),
  blowtorch(pen, gear, view) {
    swung(WEAPON_ART.blowtorch, 0, 0.1)(pen, gear, view);
    spark(pen, gear, view);
  },
  girder: still(WEAPON_ART.girder),
  teleport: (pen, _, view) =>
    pen.at(0, 0, { angle: view.tick / 120, scale: 1.8, alpha: 0.8 }).flat(...THINGS.sparkle),
  switcher: (pen, gear, view) => {
    const { x, y } = userOf(gear, view) ?? gear;
    pen.at(x - gear.x, y - gear.y - 72 - pulse(view, 500) * 4).keptSprite(THINGS.swap);
  },
  target: still(THINGS.target, -4),
  mortar: pointing(THINGS.mortar),
  whip: swung(WEAPON_ART.whip, -1, 0.7),
  kamikaze: (pen, gear) =>
    pen
      .at(0, 0, { angle: heading(gear) - Math.PI / 2, scale: 3.4, alpha: 0.55 })
      .flat(...flame(ORANGE, YELLOW)),
  cake: (pen, gear, view) => pen.at(0, 0, { angle: Math.sin(view.tick / 90) / 7 }).keptSprite(THINGS.cake),
  seduction: aura(PINK, heart(PINK)),
  watermelon: rolling(THINGS.watermelon),
  melonpiece: rolling(THINGS.melonpiece),
  hellishbomb: rolling(THINGS.hellishbomb),
  waterup: unseen,
  drill: pointing(THINGS.drill),
  ballgun: spark,
  ball: (pen, { id }) => pen.sprite(ball(BALL_COLORS[id % BALL_COLORS.length]!, 5)),
  rcplane: pointing(THINGS.rcplane),
  sniperrifleshot: bullet,
  jetpack(pen, _, view) {
    if (view.active?.heldKeys.includes('up'))
      pen.at(0, 18, { flipY: true, scale: 1.3 + pulse(view, 90) / 2 }).flat(...flame(ORANGE, YELLOW));
    pen.faded(0.3).flat(oval(FROST, 0, -3, 18));
    pen.at(0, 7).keptSprite(THINGS.saucer);
  },
  molotov: rolling(THINGS.molotov),
  birdy: (pen, gear, view) =>
    pen
      .at(0, -22 + Math.sin(view.tick / 90) * 2, { flipX: userOf(gear, view)?.facingLeft })
      .keptSprite(THINGS.birdy),
  egg: rolling(THINGS.egg),
  portal,
  piano: still(THINGS.piano),
  gasbomb: rolling(THINGS.gasbomb),
  sinegunshot: (pen) => pen.sprite(ball(PURPLE, 5)),
  flamethrower: spark,
  smine: mine(THINGS.smine, 0),
  poisoncloud: (pen, { id }, view) => {
    const swell = Math.sin(view.tick / 300 + id) * 2;
    pen.faded(0.35).flat(oval(GREEN, -8, 2, 15 + swell), oval(0xb5d94a, 8, -3, 17 - swell));
  },
  hammer: swung(THINGS.hammer, -1.8, 0.4),
  hammerhit: (pen) => pen.faded(0.7).flat({ color: WHITE, width: 2, points: arc(0, 0, 15, 15, 0.05, 0.45) }),
  resurrector: aura(YELLOW, THINGS.ankh),
  napalmbomb: pointing(THINGS.napalmbomb),
  snowball: rolling(THINGS.snowball),
  flake: (pen) => pen.flat(oval(BROWN, 0, 0, 2)),
  landgun: (pen) => pen.flat(oval(BROWN, 0, 0, 4)),
  tardis: (pen, _, view) => pen.faded(0.75 + Math.sin(view.tick / 150) / 4).keptSprite(THINGS.tardis),
  icegun: frostBeam,
  addammo: unseen,
  genericfaller: unseen,
  knife: (pen, gear) => pen.at(0, 0, { angle: (gear.x + gear.y) / 14 }).keptSprite(THINGS.knife),
  creeper: facing(THINGS.creeper),
  minigun: spark,
  minigunbullet: bullet,
};

export function drawGear(
  pen: Pen,
  gear: GearView,
  view: MatchView,
  pixelRatio: number,
  wardrobe?: Wardrobe,
): void {
  const { kind, x, y, radius, timerTicks, frozen, details } = gear;
  // A rope and a frost beam reach from the gear to its hog.
  const inSight = kind === 'rope' || kind === 'icegun' || pen.sees(x, y, radius + 150);
  if (details?.hidden || gear.invisible || !inSight) return;
  const here = pen.at(x, y);
  const grave = kind === 'grave' && typeof details?.team === 'number' && view.teams[details.team]?.grave;
  if (!(grave && wardrobe?.draw(here.at(0, -5), 'Graves', grave))) PAINTERS[kind](here, gear, view);
  const half = Math.max(radius, 8) + 2;
  if (frozen) here.faded(0.6).flat(box(FROST, -half, -half, 2 * half, 2 * half));
  if (FUSED.includes(kind) && timerTicks > 0) {
    labelPen(pen, x, y - 14, pixelRatio).tag(`${Math.ceil(timerTicks / 1000)}`, 12, -10, 13, YELLOW);
  }
}
