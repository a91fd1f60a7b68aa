/** Whatever is thrown, dropped or left lying about. Most serve both as a gear and as a weapon's icon. */
import { arc, box, INK, line, oval, poly, ring, star, WHITE, type Sprite } from '../shapes.js';
import { darker, lighter } from '../surface.js';
import {
  BLUE,
  BROWN,
  FROST,
  GREEN,
  IRON,
  OLIVE,
  ORANGE,
  PINK,
  PURPLE,
  RED,
  STEEL,
  WOOD,
  YELLOW,
} from './palette.js';

export const ball = (color: number, radius: number): Sprite => [
  oval(color, 0, 0, radius),
  oval(lighter(color, 0.55), -radius * 0.35, -radius * 0.35, radius * 0.28),
];

const pinned = (color: number): Sprite => [
  box(STEEL, -2, -10, 4, 5),
  line(STEEL, 1.6, 1, -9, 6, -7, 8, -1),
  ...ball(color, 7),
  line(darker(color, 0.35), 1, -6, 1.5, 6, 1.5),
];

export const rocket = (body: number, nose: number): Sprite => [
  poly(nose, -11, -6, -4, -3, -4, 3, -11, 6, -9, 0),
  box(body, -7, -3.5, 11, 7),
  poly(nose, ...arc(4, 0, 7, 3.5, -0.25, 0.25)),
];

export const crate = (color: number, ...mark: Sprite): Sprite => [
  box(darker(color, 0.3), -15, -14, 30, 30),
  box(color, -12, -11, 24, 24),
  ...mark,
];

export const flame = (outer: number, inner: number): Sprite => [
  poly(outer, 0, -11, ...arc(0, 0, 5, 5, -0.08, 0.58)),
  poly(inner, 0, -5, ...arc(0, 1, 2.6, 2.6, 0, 0.5)),
];

export const heart = (color: number): Sprite => [
  poly(color, 0, 9, ...arc(-4.5, -3, 5, 5, 0.38, 0.95), ...arc(4.5, -3, 5, 5, 0.55, 1.12)),
];

const mine = (color: number): Sprite => [
  poly(color, ...arc(0, 2, 8, 7, 0.5, 1)),
  box(darker(color, 0.3), -9, 0, 18, 3),
  oval(RED, 0, -5, 2),
];

export const THINGS = {
  grenade: pinned(OLIVE),
  clusterbomb: pinned(RED),
  cluster: ball(RED, 3.5),
  gasbomb: [
    poly(0xd9c95a, -9, 6, 9, 6, 9, -3, -2, -8, -9, -1),
    oval(OLIVE, -3, 1, 2),
    oval(OLIVE, 4, 2, 1.6),
    oval(OLIVE, 1, -3, 1.3),
  ],
  watermelon: [
    oval(GREEN, 0, 0, 12, 10),
    ring(0x2c6e2a, 1.6, 0, 0, 11, 5),
    line(0x2c6e2a, 1.6, -11, 0, 11, 0),
  ],
  melonpiece: [
    poly(GREEN, ...arc(0, -3, 9, 9, 0, 0.5)),
    poly(0xff5b6b, ...arc(0, -3, 7, 6.5, 0, 0.5)),
    oval(INK, -2.5, 0, 0.8),
    oval(INK, 2.5, 0, 0.8),
  ],
  hellishbomb: [
    poly(YELLOW, -7, -3, -9, -13, -2, -7),
    poly(YELLOW, 7, -3, 9, -13, 2, -7),
    oval(0x8f1620, 0, 0, 8),
    poly(YELLOW, -6, -3, -1, 0, -5, 1),
    poly(YELLOW, 6, -3, 1, 0, 5, 1),
  ],
  molotov: [
    poly(0x3f8f4f, -4, 10, 4, 10, 4, -1, 1.6, -4, 1.6, -9, -1.6, -9, -1.6, -4, -4, -1),
    box(WHITE, -4, 2, 8, 4),
    oval(ORANGE, 1, -11, 2.6, 3.4),
  ],
  shell: rocket(STEEL, RED),
  mortar: [box(IRON, -10, -3, 4, 6), oval(OLIVE, 1, 0, 8, 4.5), line(YELLOW, 1.5, 3, -3.5, 3, 3.5)],
  airbomb: rocket(IRON, YELLOW),
  napalmbomb: rocket(ORANGE, RED),
  drill: [
    box(ORANGE, -10, -4.5, 10, 9),
    poly(STEEL, 0, -5.5, 13, 0, 0, 5.5),
    line(IRON, 1, 2, 4, 4, -3.5),
    line(IRON, 1, 6, 2.5, 8, -2),
  ],
  bee: [
    oval(FROST, -2, -7, 3.5, 5),
    oval(YELLOW, 0, 0, 8, 5.5),
    line(INK, 2, -3, -4, -3, 4),
    line(INK, 2, 1, -4.5, 1, 4.5),
    oval(INK, 5, -1, 1.1),
    poly(INK, -7, -1.5, -12, 0, -7, 1.5),
  ],
  snowball: [...ball(0x8a6a48, 5.5), oval(BROWN, 2, 2, 1.4)],
  mine: mine(STEEL),
  smine: [star(0x9be36a, 0, 0, 8, 5.5, 7), oval(IRON, 0, 0, 4.6), oval(RED, 0, 0, 1.8)],
  airmine: [star(STEEL, 0, 0, 13, 6, 8), ...ball(IRON, 8), oval(RED, 0, 0, 2.6)],
  dynamite: [
    line(WHITE, 1.2, 0, -12, 1, -16, 4, -17),
    box(RED, -3.5, -12, 7, 18),
    box(0xf6e2c0, -3.5, -6, 7, 5),
    star(YELLOW, 5, -17, 3.4, 1.4, 5),
  ],
  cake: [
    line(BLUE, 1.6, 0, -7, 0, -12),
    oval(YELLOW, 0, -14, 1.5, 2.4),
    box(0xf3cf92, -10, -6, 20, 13),
    box(PINK, -10, -7, 20, 5),
    line(RED, 1.4, -9, 3, 9, 3),
  ],
  creeper: [
    box(GREEN, -7, -12, 14, 16),
    line(GREEN, 4, -4, 4, -5, 7),
    line(GREEN, 4, 4, 4, 5, 7),
    oval(WHITE, 1, -6, 4),
    oval(RED, 2, -6, 2),
    line(WHITE, 1.2, -2, -12, -4, -17),
  ],
  knife: [line(BROWN, 3.4, -13, -2, -4, -2), box(0xdfe6f0, -4, -4, 16, 10), oval(IRON, 9, -1.5, 1.1)],
  piano: [
    poly(0x34313f, -30, 18, 30, 18, 30, -4, 8, -10, -4, -26, -30, -26),
    box(WHITE, -27, 6, 54, 9),
    ...[-21, -14, -3, 4, 11, 22].map((x) => box(INK, x - 1.5, 6, 3, 5.5)),
    box(0x34313f, -27, 18, 5, 13),
    box(0x34313f, 22, 18, 5, 13),
  ],
  egg: [oval(0xeaf7d8, 0, 0, 4.5, 6), oval(GREEN, 1, 1, 1.3), oval(GREEN, -1.5, -2, 1)],
  barrel: [
    box(RED, -13, -16, 26, 32),
    box(lighter(RED, 0.25), -9, -16, 4, 32),
    line(darker(RED, 0.4), 2.4, -13, -10, 13, -10),
    line(darker(RED, 0.4), 2.4, -13, 10, 13, 10),
    poly(YELLOW, 0, -7, 7, 6, -7, 6),
    line(INK, 1.5, 0, -2, 0, 3),
  ],
  weaponCrate: crate(
    WOOD,
    line(BROWN, 3, -10, -9, 10, 11),
    line(BROWN, 3, 10, -9, -10, 11),
    star(YELLOW, 0, 1, 8, 3.6, 5),
  ),
  healthCrate: crate(0xf4f4f4, box(GREEN, -3, -8, 6, 18), box(GREEN, -9, -2, 18, 6)),
  utilityCrate: crate(BLUE, star(WHITE, 0, 1, 9, 6.4, 8), oval(BLUE, 0, 1, 3)),
  grave: [
    poly(0xaab0bd, -9, 10, ...arc(0, -6, 9, 9, 0.5, 1), 9, 10),
    line(IRON, 2, 0, -9, 0, 4),
    line(IRON, 2, -4, -5, 4, -5),
    box(0x7d8494, -11, 7, 22, 4),
  ],
  target: [oval(RED, 0, 0, 15), oval(WHITE, 0, 0, 11), oval(RED, 0, 0, 7), oval(WHITE, 0, 0, 3)],
  plane: [
    poly(OLIVE, -44, -20, -34, -20, -24, -6, -42, -2),
    oval(0x7f9a4a, 0, 0, 44, 10),
    poly(FROST, ...arc(16, -7, 11, 7, 0.5, 1)),
    poly(OLIVE, -10, 0, 14, 0, -4, 18, -16, 18),
    line(STEEL, 2, 46, -13, 46, 13),
  ],
  rcplane: [
    poly(YELLOW, -13, -8, -9, -8, -5, -1, -12, 0),
    oval(RED, 0, 0, 13, 4),
    poly(YELLOW, -3, 0, 5, 0, 0, 8, -5, 8),
    line(STEEL, 1.4, 14, -5, 14, 5),
  ],
  birdy: [
    poly(ORANGE, -10, -2, -22, -8, -20, 4),
    oval(YELLOW, 0, 0, 13, 10),
    oval(YELLOW, 10, -8, 7),
    poly(ORANGE, 16, -11, 24, -7, 16, -5),
    oval(INK, 12, -10, 1.4),
    poly(0xf2b62e, -8, -2, 5, -3, -8, -19),
  ],
  saucer: [
    oval(STEEL, 0, 3, 22, 7),
    oval(IRON, 0, 0, 13, 2.5),
    ...[-14, 0, 14].map((x) => oval(YELLOW, x, x ? 4 : 6, 2)),
  ],
  parachute: [
    line(WHITE, 0.6, -20, -10, 0, 14, 20, -10),
    poly(RED, ...arc(0, -10, 22, 17, 0.5, 1)),
    poly(WHITE, ...arc(0, -10, 8, 17, 0.5, 1)),
  ],
  tardis: [
    box(PURPLE, -14, -28, 28, 42),
    poly(darker(PURPLE, 0.3), -17, -28, 0, -38, 17, -28),
    oval(WHITE, 0, -14, 9),
    line(INK, 1.5, 0, -20, 0, -14, 4, -12),
    box(darker(PURPLE, 0.3), -6, 0, 12, 14),
  ],
  hammer: [
    line(WOOD, 3, -10, 0, 8, 0),
    box(RED, 4, -10, 11, 20),
    box(YELLOW, 3, -11, 13, 3),
    box(YELLOW, 3, 8, 13, 3),
  ],
  pickhammer: [
    line(IRON, 2.6, -8, -10, 8, -10),
    box(YELLOW, -4, -10, 8, 13),
    poly(STEEL, -1.6, 3, 1.6, 3, 1.6, 10, 0, 14, -1.6, 10),
  ],
  fist: [
    box(RED, -4, 4, 8, 7),
    oval(ORANGE, 0, -2, 8),
    line(RED, 1, -3, -8, -3, -3),
    line(RED, 1, 1, -9, 1, -3),
    line(RED, 1, 5, -7, 5, -3),
  ],
  swap: [
    line(YELLOW, 3, -8, -4, 5, -4),
    poly(YELLOW, 4, -9, 11, -4, 4, 1),
    line(BLUE, 3, 8, 5, -5, 5),
    poly(BLUE, -4, 0, -11, 5, -4, 10),
  ],
  ankh: [ring(YELLOW, 2.6, 0, -7, 4, 5), line(YELLOW, 3, 0, -1, 0, 12), line(YELLOW, 3, -7, 1, 7, 1)],
  sparkle: [star(PURPLE, 0, 0, 12, 4, 4), star(WHITE, 0, 0, 6, 2, 4), star(FROST, 8, -8, 4, 1.4, 4)],
} satisfies Record<string, Sprite>;
