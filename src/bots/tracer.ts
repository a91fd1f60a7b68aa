/** Follows a shot to its first contact, without simulating the match. */
import type { GearView, Match, MatchView } from '../match/index.js';
import { aimVector } from '../sim/angles.js';
import type { Aim } from './aim.js';

/** Fired along an aim with a power from 0 to 1, or else with a velocity in pixels per tick. */
export type Shot = ((Aim & { power: number }) | { dx: number; dy: number }) & {
  /** By default, the hog whose turn it is. The shot passes through a gear that it starts in. */
  from?: { x: number; y: number };
  /** The wind carries it, as it does a bazooka shell. */
  windy?: boolean;
  /** It doesn't fall, like a bullet. */
  weightless?: boolean;
  /** 4 by default. */
  radiusPx?: number;
  /** When to stop following it, such as at the end of its fuse. 10,000 at most. */
  maxTicks?: number;
};

export interface Impact {
  x: number;
  y: number;
  ticks: number;
  hit: 'land' | 'gear' | 'water' | 'nothing';
}

const MAX_TICKS = 10_000;
/** Open air is crossed in strides, and a stride that comes near something is retraced in steps. */
const STRIDE_TICKS = 40;
const STEP_TICKS = 2;
const IN_THE_WAY: readonly GearView['kind'][] = ['explosives', 'case', 'mine'];

function velocityOf(shot: Shot): [number, number] {
  if ('dx' in shot) return [shot.dx, shot.dy];
  const { x, y } = aimVector(Math.round(shot.angle), shot.facingLeft);
  return [x * shot.power, y * shot.power];
}

function overlaps(gear: GearView, x0: number, y0: number, x1: number, y1: number): boolean {
  const across = Math.max(x0 - gear.x, gear.x - x1, 0);
  if (across >= gear.radius) return false;
  const down = Math.max(y0 - gear.y, gear.y - y1, 0);
  return across * across + down * down < gear.radius * gear.radius;
}

export function tracerFor(match: Match, view: MatchView): (shot: Shot) => Impact {
  const { land } = match.world;
  const gears = [...view.hogs, ...view.gears.filter(({ kind }) => IN_THE_WAY.includes(kind))];
  return (shot) => {
    const from = shot.from ?? view.active?.hog;
    if (!from) throw new Error('a trace needs `from` between turns');
    const [dx, dy] = velocityOf(shot);
    const wind = shot.windy ? view.wind : 0;
    const gravity = shot.weightless ? 0 : view.gravity;
    const radius = shot.radiusPx ?? 4;
    const lastTick = Math.min(shot.maxTicks ?? MAX_TICKS, MAX_TICKS);
    const own = gears.find((gear) => overlaps(gear, from.x, from.y, from.x, from.y));

    const contact = (ax: number, ay: number, bx: number, by: number): Impact['hit'] => {
      const x0 = Math.round(Math.min(ax, bx) - radius);
      const x1 = Math.round(Math.max(ax, bx) + radius);
      const y0 = Math.round(Math.min(ay, by) - radius);
      const y1 = Math.round(Math.max(ay, by) + radius);
      if (y1 > view.waterLine) return 'water';
      for (const gear of gears) if (gear !== own && overlaps(gear, x0, y0, x1, y1)) return 'gear';
      return land.blocks(x0, y0, x1, y1) ? 'land' : 'nothing';
    };

    let { x, y } = from;
    let ticks = 0;
    let carefulUntil = 0;
    while (ticks < lastTick) {
      const careful = ticks < carefulUntil;
      const next = Math.min(ticks + (careful ? STEP_TICKS : STRIDE_TICKS), lastTick);
      const pull = (next * (next + 1)) / 2;
      const nextX = from.x + dx * next + wind * pull;
      const nextY = from.y + dy * next + gravity * pull;
      const hit = careful ? contact(nextX, nextY, nextX, nextY) : contact(x, y, nextX, nextY);
      if (hit === 'nothing') {
        x = nextX;
        y = nextY;
        ticks = next;
      } else if (careful) return { x: nextX, y: nextY, ticks: next, hit };
      else carefulUntil = next;
    }
    return { x, y, ticks, hit: 'nothing' };
  };
}
