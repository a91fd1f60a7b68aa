/** What the route search may try next: short runs of moves, drawn at random with a leaning towards the goal. */
import { ammoCount, whyUnusable } from '../../sim/ammo.js';
import { aimVector, ANGLE_LEVEL, clamp, lengthOf, type Vector } from '../../sim/angles.js';
import { Flag, GearType, State, WEAPON_NAMES } from '../../sim/names.js';
import type { World } from '../../sim/world.js';
import type { Move } from '../choice.js';
import type { Controls } from '../controls.js';
import { makeMove, ropePhase } from '../moves.js';
import type { RandomStream, Tool } from '../strategy.js';

export type Footing = 'ground' | 'rope' | 'parachute' | 'saucer' | 'air';

export function footingIn(world: World): Footing {
  const tool = world.pilot?.type;
  if (tool === GearType.Parachute) return 'parachute';
  if (tool === GearType.Jetpack) return 'saucer';
  if (ropePhase(world) === 'attached') return 'rope';
  return world.control?.carriesHog || world.currentHog!.state & State.Moving ? 'air' : 'ground';
}

export function hasTool(world: World, tool: Tool): boolean {
  const [hog, ammo] = [world.currentHog!, WEAPON_NAMES.indexOf(tool)];
  const isFutile = (tool === 'blowtorch' || tool === 'pickhammer') && world.rules.flags & Flag.SolidLand;
  return !isFutile && ammoCount(world, hog, ammo) > 0 && !whyUnusable(world, hog, ammo);
}

/** One try at a manoeuvre, which acts its moves out and keeps them. */
export class Attempt {
  readonly moves: Move[] = [];
  /** It used a tool that may end the turn, so losing control is no failure. */
  mayEndTurn = false;
  /** The way that it tries: mostly towards `ahead`. */
  readonly side: number;

  /** @param done The fixed moves that were tried from this state before. */
  constructor(
    readonly keys: Controls,
    readonly random: RandomStream,
    readonly ahead: Vector,
    readonly done: Set<string>,
  ) {
    const across = ahead.x - keys.hog.x;
    this.side = (across < 0 ? -1 : 1) * (this.chance(Math.abs(across) < 20 ? 0.5 : 0.75) ? 1 : -1);
  }

  get hog() {
    return this.keys.hog;
  }

  get footing(): Footing | undefined {
    return this.keys.inControl ? footingIn(this.keys.world) : undefined;
  }

  chance(share: number): boolean {
    return this.random.between(0, 1) < share;
  }

  whole(low: number, high: number): number {
    return Math.round(this.random.between(low, high));
  }

  /** True while the hog is still in the player's hands. */
  make(move: Move): boolean {
    this.moves.push(move);
    makeMove(this.keys, move);
    return this.keys.inControl;
  }
}

/** False if it came to nothing. */
type Manoeuvre = (attempt: Attempt) => boolean;

const HOG_PX = 9;
const SAFE_FALL_SPEED = 0.44;
const SAUCER = { lift: 0.2, nudge: 0.02 };
const TORCH_ANGLES = [804, 1327] as const;

/** Where a hog that lets go would be after some ticks, were nothing in the way. */
function flownTo({ hog, keys }: Attempt, ticks: number): Vector {
  const drop = (keys.world.environment.gravity * ticks * ticks) / 2;
  return { x: hog.x + hog.dx * ticks, y: hog.y + hog.dy * ticks + drop };
}

/** A cheap look before a fall is simulated. A wall on the way leaves the matter open. */
function maySurviveFall(attempt: Attempt): boolean {
  const { land, environment } = attempt.keys.world;
  for (let ticks = 0; ticks < 4000; ticks += 24) {
    if (attempt.hog.dy + environment.gravity * ticks > SAFE_FALL_SPEED) return false;
    const { x, y } = flownTo(attempt, ticks);
    if (y > environment.waterLine) return false;
    const [column, row] = [Math.floor(x), Math.floor(y)];
    if (land.blocks(column - HOG_PX, row, column + HOG_PX, row + 2 * HOG_PX)) return true;
  }
  return false;
}

/** An angle at which the hook will probably catch, if the hog first flies on for some ticks. */
function hookAngle(attempt: Attempt, left: boolean, afterTicks: number | null): number | undefined {
  const { land, rules } = attempt.keys.world;
  const reachPx = Math.min(4.4 * rules.ropePercent, 1500);
  for (let tries = 0; tries < 6; tries++) {
    const angle = attempt.chance(0.3) ? Math.min(attempt.hog.angle, 900) : attempt.whole(0, 900);
    const aimTicks = Math.abs(angle - attempt.hog.angle) / 2;
    const aim = aimVector(angle, left);
    for (let px = 24; px < reachPx; px += 8) {
      // The hook is carried along with the hog.
      const from = afterTicks === null ? attempt.hog : flownTo(attempt, afterTicks + aimTicks + px);
      if (land.blocksAt(Math.floor(from.x + aim.x * px), Math.floor(from.y + aim.y * px))) return angle;
    }
  }
  return undefined;
}

const walk: Manoeuvre = (attempt) => {
  const { hog, ahead, side } = attempt;
  const toX = attempt.chance(0.25)
    ? ahead.x
    : hog.x + side * attempt.whole(6, attempt.chance(0.5) ? 40 : 130);
  return attempt.make({ type: 'walk', toX: Math.round(toX) });
};

const jump =
  (kind: 'long' | 'high' | 'back'): Manoeuvre =>
  (attempt) => {
    const facingLeft = kind === 'back' ? attempt.side > 0 : attempt.side < 0;
    const name = `${kind} ${facingLeft}`;
    if (attempt.done.has(name)) return walk(attempt);
    attempt.done.add(name);
    return attempt.make({ type: 'jump', kind, facingLeft });
  };

/** Gets the hog into the air, by a jump or over an edge. */
function takeOff(attempt: Attempt): boolean {
  const { side } = attempt;
  if (attempt.chance(0.65)) {
    const kind = attempt.chance(0.7) ? 'long' : 'back';
    const facingLeft = kind === 'back' ? side > 0 : side < 0;
    attempt.make({ type: 'jump', kind, facingLeft, ticks: attempt.whole(100, 900) });
    return attempt.footing === 'air';
  }
  for (let steps = 0; steps < 10 && attempt.footing === 'ground'; steps++)
    attempt.make({ type: 'steer', x: side, ticks: 120 });
  attempt.make({ type: 'steer', ticks: attempt.whole(20, 600) });
  return attempt.footing === 'air';
}

const swing: Manoeuvre = (attempt) => {
  const x = attempt.chance(0.9) ? attempt.side : 0;
  const toward = attempt.ahead.y < attempt.hog.y ? -1 : 1;
  const y = attempt.chance(0.4) ? toward : attempt.random.below(3) - 1;
  return attempt.make({ type: 'steer', x, y, ticks: attempt.whole(100, attempt.chance(0.7) ? 600 : 1200) });
};

const ropeUp: Manoeuvre = (attempt) => {
  const leaps = attempt.chance(0.25);
  if (leaps && !takeOff(attempt)) return false;
  const facingLeft = leaps ? attempt.hog.facingLeft : attempt.side < 0;
  const angle = hookAngle(attempt, facingLeft, leaps ? 0 : null);
  if (angle === undefined) return false;
  attempt.make({ type: 'use', weapon: 'rope', facingLeft, angle });
  if (attempt.footing !== 'rope') return false;
  return attempt.make({ type: 'steer', x: attempt.side, y: -1, ticks: attempt.whole(60, 500) });
};

const ropeOn: Manoeuvre = (attempt) => {
  const ticks = attempt.chance(0.4) ? 0 : attempt.whole(20, attempt.hog.dy < -0.2 ? 900 : 300);
  const angle = hookAngle(attempt, attempt.hog.dx < 0, ticks);
  if (angle === undefined) return swing(attempt);
  if (ticks > 0) attempt.make({ type: 'release' });
  if (ticks > 0 && !attempt.make({ type: 'steer', ticks })) return false;
  if (!ropePhase(attempt.keys.world)) return attempt.make({ type: 'land' });
  attempt.make({ type: 'use', weapon: 'rope', angle });
  return attempt.footing === 'rope' && swing(attempt);
};

const letGoOr =
  (otherwise: Manoeuvre): Manoeuvre =>
  (attempt) => {
    if (attempt.done.has('let go') || !maySurviveFall(attempt)) return otherwise(attempt);
    attempt.done.add('let go');
    return attempt.make({ type: 'release' }) && attempt.make({ type: 'land' });
  };

const glide: Manoeuvre = (attempt) => {
  const y = attempt.chance(0.6) ? -1 : attempt.random.below(2);
  return attempt.make({ type: 'steer', x: attempt.side, y, ticks: attempt.whole(300, 2500) });
};

const parachute: Manoeuvre = (attempt) => {
  if (attempt.footing === 'ground' && !takeOff(attempt)) return false;
  attempt.make({ type: 'use', weapon: 'parachute' });
  return attempt.footing === 'parachute' && glide(attempt);
};

/** Pushes the saucer so as to keep some velocity for a while. */
const fly: Manoeuvre = (attempt) => {
  const { hog, ahead, keys, random } = attempt;
  const [across, down] = [
    ahead.x - hog.x + random.between(-50, 50),
    ahead.y - hog.y + random.between(-60, 40),
  ];
  const scale = random.between(0.04, 0.3) / Math.max(lengthOf(across, down), 60);
  const holdsCourse = attempt.chance(0.35);
  const end = keys.elapsed + attempt.whole(250, 900);
  const { gravity } = keys.world.environment;
  while (keys.elapsed < end && attempt.footing === 'saucer') {
    const lag = holdsCourse ? 0 : across * scale - hog.dx;
    const x = Math.abs(lag) > SAUCER.nudge ? Math.sign(lag) : 0;
    const slack = down * scale + SAUCER.lift / 2 - hog.dy;
    const untilPush = gravity > 0 ? Math.ceil(slack / gravity) : Infinity;
    const ticks = x !== 0 || slack <= 0 ? 20 : clamp(untilPush, 20, Math.max(end - keys.elapsed, 20));
    attempt.make({ type: 'steer', x, y: slack <= 0 ? -1 : 0, ticks });
  }
  return keys.inControl;
};

const board: Manoeuvre = (attempt) => {
  if (attempt.chance(0.2) && !takeOff(attempt)) return false;
  attempt.make({ type: 'use', weapon: 'jetpack' });
  return attempt.make({ type: 'steer', y: -1, ticks: 20 }) && attempt.footing === 'saucer' && fly(attempt);
};

/** Builds a level or sloping girder ahead, and gets onto it. */
const bridge: Manoeuvre = (attempt) => {
  const { hog, side } = attempt;
  const slope = attempt.chance(0.5) ? 0 : attempt.ahead.y < hog.y + 20 ? -1 : 1;
  const variant = slope === 0 ? 4 : slope * side < 0 ? 7 : 5;
  const [gap, half] = [attempt.whole(0, 70), slope === 0 ? 80 : 57];
  const target = {
    x: Math.round(hog.x + side * (HOG_PX + gap + half)),
    y: Math.round(hog.y + slope * half + attempt.whole(-45, 40)),
  };
  if (!attempt.make({ type: 'use', weapon: 'girder', target, variant })) return false;
  const kind = gap < 25 && target.y - slope * half < hog.y + 10 ? 'back' : 'long';
  if (!attempt.make({ type: 'jump', kind, facingLeft: kind === 'back' ? side > 0 : side < 0 })) return false;
  return attempt.make({ type: 'walk', toX: target.x + side * attempt.whole(0, half - 6) });
};

/** Builds a girder below, to break a fall that would else be too deep. */
const landing: Manoeuvre = (attempt) => {
  const { hog, side, ahead } = attempt;
  if (ahead.y < hog.y + 30) return bridge(attempt);
  const target = {
    x: Math.round(hog.x + side * attempt.whole(0, 130)),
    y: Math.round(hog.y + attempt.whole(60, 165)),
  };
  if (!attempt.make({ type: 'use', weapon: 'girder', target, variant: 4 })) return false;
  return attempt.chance(0.3) ? jump('long')(attempt) : walk(attempt);
};

function dig(attempt: Attempt, move: Move, x: number, ticks: number): boolean {
  attempt.mayEndTurn = true;
  attempt.make(move);
  attempt.make({ type: 'steer', x, ticks });
  attempt.make({ type: 'release' });
  attempt.make({ type: 'land' });
  return true;
}

const tunnel: Manoeuvre = (attempt) => {
  const { hog, ahead, side, keys } = attempt;
  const [x, y] = [Math.floor(hog.x + side * 30), Math.floor(hog.y)];
  if (!keys.world.land.blocks(x - 20, y - 8, x + 20, y + 4)) return false;
  const angle = Math.round(
    clamp(ANGLE_LEVEL + (ahead.y - hog.y) * 4 + attempt.whole(-200, 200), ...TORCH_ANGLES),
  );
  return dig(
    attempt,
    { type: 'use', weapon: 'blowtorch', facingLeft: side < 0, angle },
    0,
    attempt.whole(1000, 7500),
  );
};

const shaft: Manoeuvre = (attempt) =>
  attempt.ahead.y > attempt.hog.y &&
  dig(attempt, { type: 'use', weapon: 'pickhammer' }, attempt.random.below(3) - 1, attempt.whole(500, 4000));

/** Each with its weight, and the tool that it needs. */
// prettier-ignore
const REPERTOIRE: Record<Footing, readonly [Manoeuvre, number, Tool?][]> = {
  ground: [
    [walk, 2], [jump('long'), 3], [jump('back'), 1.5], [jump('high'), 0.2], [ropeUp, 6, 'rope'],
    [parachute, 1.5, 'parachute'], [board, 2, 'jetpack'], [bridge, 2, 'girder'], [landing, 1.5, 'girder'],
    [tunnel, 1, 'blowtorch'],
    [shaft, 0.5, 'pickhammer'],
  ],
  rope: [[swing, 3], [ropeOn, 3], [letGoOr(swing), 3], [parachute, 0.2, 'parachute']],
  parachute: [[glide, 3], [letGoOr(glide), 1]],
  saucer: [[fly, 3], [letGoOr(fly), 1.5]],
  air: [[(attempt) => attempt.make({ type: 'land' }), 1]],
};

/** Tries a manoeuvre that suits the hog's footing. If it succeeds, the hog stands, hangs or flies. */
export function manoeuvre(attempt: Attempt, tools: readonly Tool[]): boolean {
  const { world } = attempt.keys;
  const usable = REPERTOIRE[footingIn(world)].filter(
    ([, , tool]) => !tool || (tools.includes(tool) && hasTool(world, tool)),
  );
  let draw = attempt.random.between(0, 1) * usable.reduce((sum, [, weight]) => sum + weight, 0);
  const [chosen] = usable.find(([, weight]) => (draw -= weight) <= 0) ?? usable[0]!;
  if (!chosen(attempt)) return false;
  const isSettled = ['walk', 'jump', 'land'].includes(attempt.moves.at(-1)!.type);
  const isLoose = attempt.footing === 'air' || (attempt.footing === 'ground' && !isSettled);
  return isLoose ? attempt.make({ type: 'land' }) : true;
}

/** Spots near a point where a hog has room and ground to stand on, the nearest first. */
export function standingSpots({ land, environment }: World, near: Vector): Vector[] {
  const spots: Vector[] = [];
  for (const across of [0, -12, 12, -22, 22, -34, 34, -60, 60, -110, 110]) {
    const x = Math.round(near.x) + across;
    const isFree = (y: number) =>
      !land.blocks(x - HOG_PX - 1, y - HOG_PX - 1, x + HOG_PX + 1, y + HOG_PX + 1);
    const last = Math.min(near.y + 120, environment.waterLine - 2 * HOG_PX);
    for (let y = Math.round(near.y) - 60; y < last; y += 2)
      if (isFree(y) && !isFree(y + 2)) spots.push({ x, y });
  }
  const gap = ({ x, y }: Vector) => lengthOf(x - near.x, y - near.y);
  return spots.sort((a, b) => gap(a) - gap(b));
}
