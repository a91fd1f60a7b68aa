import type { World } from '../world.js';
import { box } from './shapes.js';

/** Measured on Hedgewars: level ground rises by about 0.029 pixels a second. A flake adds some 4 pixels. */
const COLUMN_TICKS_PER_FLAKE = 140_000;
const MAX_FLAKES = 3000;
/** Snow keeps this far from gears at rest, so that it buries none. */
const CLEARANCE_PX = 4;

/** On a snowy theme, lets the snow of some ticks settle on whatever land is open to the sky. */
export function settleSnow(world: World, ticks: number): void {
  const { land, gears } = world;
  const { left, right, top, bordered } = land.bounds;
  if (!land.climate.snow || bordered) return;
  const bottom = Math.min(world.environment.waterLine, land.bounds.height);
  const flakes = Math.min(Math.floor((ticks * (right - left)) / COLUMN_TICKS_PER_FLAKE), MAX_FLAKES);
  for (let flake = 0; flake < flakes; flake++) {
    const x = left + world.random.below(right - left);
    let y = top;
    while (y < bottom && !land.solid.any(x, y, x, y + 63)) y += 64;
    while (y < bottom && !land.solid.get(x, y)) y++;
    const nearGear = gears.someSettled(
      x - 32,
      x + 32,
      (gear) => Math.max(Math.abs(gear.x - x), Math.abs(gear.y - y)) < gear.radius + CLEARANCE_PX,
    );
    if (y < bottom && !nearGear) land.fill(box(x - 1, y - 1, x + 2, y + 1));
  }
}
