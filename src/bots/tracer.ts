/** Follows a shot through land that stays as it is, without simulating the match. */
import type { GearView, Match, MatchView } from '../match/index.js';
import { aimVector } from '../sim/angles.js';
import { COLUMN_SHIFT, COLUMNS } from '../sim/physics/gear-set.js';
import { isClearOfThrower, pixel } from '../sim/physics/collision.js';
import {
  awaitNextGlance,
  bounceOffEnd,
  bounceOffSide,
  glance,
  glances,
  hasRolledOut,
  headingOf,
  type Body,
} from '../sim/physics/rebound.js';
import { isInDisc } from '../sim/land/shapes.js';
import type { Aim } from './aim.js';

interface Bounce {
  elasticity: number;
  friction: number;
}

/** Fired along an aim with a power from 0 to 1, or else with a velocity in pixels per tick. */
export type Shot = ((Aim & { power: number }) | { dx: number; dy: number }) & {
  /** By default, the hog whose turn it is. The shot passes through a gear that it starts in, until it is clear. */
  from?: { x: number; y: number };
  /** The wind carries it, as it does a bazooka shell. */
  windy?: boolean;
  /** It doesn't fall, like a bullet. */
  weightless?: boolean;
  /** With this it bounces on, until it lies still. A grenade has 0.8 for both. */
  bounce?: Bounce;
  /** 4 by default. */
  radiusPx?: number;
  /** When to stop following it, such as at the end of its fuse. 10,000 at most. */
  maxTicks?: number;
};

export interface Impact {
  x: number;
  y: number;
  /** Its velocity there, from which another trace can go on. */
  dx: number;
  dy: number;
  ticks: number;
  /** `solid` is land, a hog, a barrel, a crate, a mine, a cleaver or a practice target. */
  hit: 'solid' | 'water' | 'nothing';
}

const MAX_TICKS = 10_000;
/** Open air is crossed in strides, which shrink to single ticks near an obstacle. */
const LONGEST_STRIDE_TICKS = 64;
/** A trace's price includes what a bot makes of its end. */
const EFFORT = { trace: 500, search: 10 };
const IN_THE_WAY: readonly GearView['kind'][] = ['explosives', 'case', 'mine', 'smine', 'knife', 'target'];

function velocityOf(shot: Shot): [number, number] {
  if ('dx' in shot) return [shot.dx, shot.dy];
  const { x, y } = aimVector(Math.round(shot.angle), shot.facingLeft);
  return [x * shot.power, y * shot.power];
}

type Disc = Pick<GearView, 'x' | 'y' | 'radius'>;

function overlaps(gear: Disc, x0: number, y0: number, x1: number, y1: number): boolean {
  const across = Math.max(x0 - gear.x, gear.x - x1, 0);
  if (across >= gear.radius) return false;
  const down = Math.max(y0 - gear.y, gear.y - y1, 0);
  return isInDisc(across, down, gear.radius - 1);
}

/** What stops a shot. The gears are kept by columns, so that thousands of mines don't slow every trace. */
class Obstacles {
  /** The work of the searches since it was last reset, in units of fuel. */
  effort = 0;
  private readonly columns = new Array<Disc[] | undefined>(COLUMNS).fill(undefined);

  constructor(
    readonly land: Match['world']['land'],
    gears: readonly GearView[],
  ) {
    for (const { x, y, radius } of gears) {
      const disc = { x: pixel(x), y: pixel(y), radius };
      const first = (disc.x - radius) >> COLUMN_SHIFT;
      const last = Math.min((disc.x + radius) >> COLUMN_SHIFT, first + COLUMNS - 1);
      for (let column = first; column <= last; column++)
        (this.columns[column & (COLUMNS - 1)] ??= []).push(disc);
    }
  }

  gearIn(x0: number, y0: number, x1: number, y1: number, except?: Disc): Disc | undefined {
    const first = x0 >> COLUMN_SHIFT;
    const last = Math.min(x1 >> COLUMN_SHIFT, first + COLUMNS - 1);
    this.effort += EFFORT.search;
    for (let column = first; column <= last; column++) {
      const gears = this.columns[column & (COLUMNS - 1)];
      if (gears === undefined) continue;
      this.effort += gears.length;
      for (const gear of gears) if (overlaps(gear, x0, y0, x1, y1) && gear !== except) return gear;
    }
    return undefined;
  }
}

class Flight implements Impact, Body {
  ticks = 0;
  advBounce = 1;
  hit: Impact['hit'] = 'nothing';
  readonly radius: number;
  private readonly wind: number;
  private readonly gravity: number;
  /** The gear that it has yet to get out of. */
  private thrower: Disc | undefined;

  constructor(
    private readonly shot: Shot,
    private readonly view: MatchView,
    private readonly obstacles: Obstacles,
    public x: number,
    public y: number,
    public dx: number,
    public dy: number,
  ) {
    this.radius = shot.radiusPx ?? 4;
    this.wind = shot.windy ? view.wind : 0;
    this.gravity = shot.weightless ? 0 : view.gravity;
    this.thrower = obstacles.gearIn(x, y, x, y);
  }

  follow(lastTick: number): Impact {
    let stride = LONGEST_STRIDE_TICKS;
    while (this.ticks < lastTick && this.hit === 'nothing') {
      if (this.thrower && isClearOfThrower(this, this.thrower)) this.thrower = undefined;
      if (stride === 1) stride = this.step() ? 1 : 4;
      else if (this.glide(Math.min(stride, lastTick - this.ticks)))
        stride = Math.min(stride * 2, LONGEST_STRIDE_TICKS);
      else stride = Math.max(stride >> 2, 1);
    }
    const { x, y, dx, dy, ticks, hit } = this;
    return { x, y, dx, dy, ticks, hit };
  }

  private blocked(x0: number, y0: number, x1: number, y1: number): boolean {
    const { obstacles } = this;
    return (
      obstacles.gearIn(x0, y0, x1, y1, this.thrower) !== undefined || obstacles.land.blocks(x0, y0, x1, y1)
    );
  }

  /** Flies on for some ticks, unless there may be something in the way. */
  private glide(ticks: number): boolean {
    const { x, y, radius } = this;
    const pull = (ticks * (ticks + 1)) / 2;
    const toX = x + this.dx * ticks + this.wind * pull;
    const toY = y + this.dy * ticks + this.gravity * pull;
    const [x0, x1] = [pixel(Math.min(x, toX)) - radius, pixel(Math.max(x, toX)) + radius];
    const [y0, y1] = [pixel(Math.min(y, toY)) - radius, pixel(Math.max(y, toY)) + radius];
    if (y1 > this.view.waterLine || this.blocked(x0, y0, x1, y1)) return false;
    this.x = toX;
    this.y = toY;
    this.dx += this.wind * ticks;
    this.dy += this.gravity * ticks;
    this.ticks += ticks;
    awaitNextGlance(this, ticks);
    return true;
  }

  /** One tick, with the edge tests that gears make. True if it touched something. */
  private step(): boolean {
    const { radius, shot } = this;
    this.dx += this.wind;
    const side = this.sideTouched(headingOf(this.dx));
    const end = this.endTouched(headingOf(this.dy));
    const glancing = glances(this, side, end);
    const hitsSide = side === headingOf(this.dx);
    const hitsEnd = end === headingOf(this.dy);
    const touched = glancing || hitsSide || hitsEnd;
    if (touched && shot.bounce) {
      const { elasticity, friction } = shot.bounce;
      if (glancing) glance(this, side, end, elasticity, friction);
      if (!glancing && hitsEnd) bounceOffEnd(this, elasticity, friction);
      if (!glancing && hitsSide) bounceOffSide(this, elasticity);
    }
    if (touched && (!shot.bounce || (hitsEnd && end > 0 && hasRolledOut(this, this.gravity))))
      this.hit = 'solid';
    awaitNextGlance(this, 1);
    if (!glancing && !hitsEnd) this.dy += this.gravity;
    this.x += this.dx;
    this.y += this.dy;
    this.ticks++;
    if (pixel(this.y) + radius > this.view.waterLine) this.hit = 'water';
    return side !== 0 || end !== 0;
  }

  /** Which side touches something: the one ahead, or else the one behind, or 0. */
  private sideTouched(ahead: number): number {
    return this.touchesSide(ahead) ? ahead : this.touchesSide(-ahead) ? -ahead : 0;
  }

  private endTouched(ahead: number): number {
    return this.touchesEnd(ahead) ? ahead : this.touchesEnd(-ahead) ? -ahead : 0;
  }

  private touchesEnd(end: number): boolean {
    const [x, y, half] = [pixel(this.x), pixel(this.y) + end * this.radius, this.radius - 1];
    return this.blocked(x - half, y, x + half, y);
  }

  private touchesSide(side: number): boolean {
    const [x, y, half] = [pixel(this.x) + side * this.radius, pixel(this.y), this.radius - 1];
    return this.blocked(x, y - half, x, y + half);
  }
}

export function tracerFor(match: Match, view: MatchView): (shot: Shot) => Impact {
  const { land, meter } = match.world;
  const gears = [...view.hogs, ...view.gears.filter(({ kind }) => IN_THE_WAY.includes(kind))];
  const obstacles = new Obstacles(land, gears);
  return (shot) => {
    const from = shot.from ?? view.active?.hog;
    if (!from) throw new Error('a trace needs `from` between turns');
    // Whatever a hog fires starts on a whole pixel.
    const [x, y] = 'dx' in shot ? [from.x, from.y] : [pixel(from.x), pixel(from.y)];
    obstacles.effort = EFFORT.trace;
    const flight = new Flight(shot, view, obstacles, x, y, ...velocityOf(shot));
    const impact = flight.follow(Math.min(Math.ceil(shot.maxTicks ?? MAX_TICKS), MAX_TICKS));
    meter?.spend(obstacles.effort);
    return impact;
  };
}
