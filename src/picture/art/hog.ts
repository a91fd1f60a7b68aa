/** The hog itself. The home page draws it too, so it needs nothing of the SDK. */
import { INK, line, oval, poly, WHITE, type Sprite } from '../shapes.js';
import { darker, lighter, mix } from '../surface.js';
import { GREEN, PINK, SKIN } from './palette.js';

const spines = (color: number, reach: number) =>
  poly(
    color,
    ...Array.from({ length: 17 }, (_, index) => {
      const [radius, angle] = [index % 2 ? reach : reach * 0.66, 1.75 + index * 0.235 - (index % 2) * 0.16];
      return [radius * Math.cos(angle) - 1, Math.min(radius * Math.sin(angle) - 3, 8)];
    }).flat(),
  );

/** A hog whose spines have its clan's colour. `stride` swings its feet, from -1 to 1. */
export function hogSprite(color: number, { stride = 0, blinks = false, sick = false } = {}): Sprite {
  const skin = sick ? mix(SKIN, GREEN, 0.55) : SKIN;
  const eye = (x: number) =>
    blinks
      ? [line(INK, 1, x - 1.6, -5, x + 1.6, -5)]
      : [oval(WHITE, x, -5.5, 2.5, 3.3), oval(INK, x + 0.8, -5.2, 1.3, 1.8)];
  return [
    oval(darker(skin, 0.25), 4 - stride * 3, 8, 4, 2),
    spines(darker(color, 0.2), 17),
    spines(lighter(color, 0.15), 12.5),
    oval(skin, 2, -1.5, 8.5, 9.5),
    poly(skin, 6, -5, 15, -1.5, 14, 1, 6, 4),
    oval(INK, 14.5, -1, 1.8),
    oval(PINK, 1, 0.5, 2, 1.4),
    line(darker(skin, 0.55), 0.9, 5, 2.5, 7.5, 3.2, 10, 2.2),
    ...eye(8),
    ...eye(3.4),
    oval(darker(skin, 0.12), -2 + stride * 3, 8, 4, 2),
  ];
}
