/** Ideas for whatever is thrown in an arc: solved for each target, then swept for bounces and near misses. */
import { ANGLE_DOWN, clamp, lengthOf, type Vector } from '../../sim/angles.js';
import { FULL_CHARGE_TICKS } from '../../sim/weapons/weapon.js';
import { aimAlong, type Aim } from '../aim.js';
import type { Impact, Shot } from '../tracer.js';
import { guessBlast, missOf, type Ideas, type Landing, type Scene } from './worth.js';

/** One that bounces goes off by its fuse, and any other on contact. */
export interface Missile extends Pick<Shot, 'windy' | 'bounce' | 'radiusPx'> {
  blastPx: number;
  /** For one that is not charged: its speed, in pixels per tick. */
  speed?: number;
  /** For a fuse that can't be set. */
  fuseTicks?: number;
  /** It is aimed at the hog itself. */
  direct?: boolean;
}

type Throw = Aim & { power: number };
/** A throw that would reach a target at `arrivalTicks`. */
type Solution = Throw & { arrivalTicks?: number };

/** A blast below a hog and to one side of it throws it up and away. */
const AIM_POINTS: readonly Vector[] = [
  { x: -16, y: 7 },
  { x: 16, y: 7 },
];
const CONTACT_TICKS = [150, 300, 500, 750, 1000, 1300, 1600, 2000, 2400, 2800, 3100, 3400, 3700, 4000];
const FUSE_TICKS = [1000, 2000, 3000, 4000];
const LAND_SAMPLE_TICKS = 16;
const MAX_FUSE_SECONDS = 5;
/** How many of the best throws are looked at again for another weapon that flies alike. */
const SHORT_LIST = 6;

/** Only whole ticks of aiming and charging can be keyed in, and bounces magnify any difference. */
const keyable = ({ facingLeft, angle, power }: Throw): Throw => ({
  facingLeft,
  angle: clamp(Math.round(angle), 0, ANGLE_DOWN),
  power: clamp(Math.round(power * FULL_CHARGE_TICKS), 2, FULL_CHARGE_TICKS) / FULL_CHARGE_TICKS,
});

/** When a flat and a steep throw at some speed get to a point, in still air. */
function flightTicks(across: number, down: number, gravity: number, speed: number): number[] {
  if (gravity === 0) return [lengthOf(across, down) / speed];
  const middle = speed * speed + down * gravity;
  const spread = middle * middle - gravity * gravity * (across * across + down * down);
  if (spread < 0) return [];
  return [-1, 1].map((sign) => Math.sqrt(2 * (middle + sign * Math.sqrt(spread))) / Math.abs(gravity));
}

/** The throws that would be beside a target after certain times, were nothing in the way. */
function solve({ me, targets, prospect: { view } }: Scene, missile: Missile): Solution[] {
  const { windy, bounce, speed, direct } = missile;
  const throws: Solution[] = [];
  for (const target of targets) {
    for (const offset of direct ? [{ x: 0, y: 0 }] : AIM_POINTS) {
      const [across, down] = [target.x + offset.x - me.x, target.y + offset.y - me.y];
      const times = speed
        ? flightTicks(across, down, view.gravity, speed)
        : bounce
          ? FUSE_TICKS
          : CONTACT_TICKS;
      for (const ticks of times) {
        const dx = across / ticks - ((windy ? view.wind : 0) * (ticks + 1)) / 2;
        const dy = down / ticks - (view.gravity * (ticks + 1)) / 2;
        const power = speed ?? lengthOf(dx, dy);
        if (power <= 1) throws.push({ ...aimAlong(dx, dy), power, arrivalTicks: ticks });
      }
    }
  }
  return throws;
}

/**
 * A point or two for a shot that is stopped on its way to a target. It is more the less land is left on
 * that way, so that turn after turn widens one breach, and the flatter the way, which the wind moves less.
 */
function guessDigging(
  { prospect: { view } }: Scene,
  stop: Impact,
  arrivalTicks: number,
  windy = false,
): number {
  let landTicks = 0;
  for (let ticks = 0; ticks < arrivalTicks - stop.ticks; ticks += LAND_SAMPLE_TICKS) {
    const pull = (ticks * ticks) / 2;
    const x = stop.x + stop.dx * ticks + (windy ? view.wind : 0) * pull;
    if (view.land.isSolid(x, stop.y + stop.dy * ticks + view.gravity * pull)) landTicks += LAND_SAMPLE_TICKS;
  }
  return 0.5 + 300 / (150 + landTicks + arrivalTicks / 50);
}

/** The throw with its best fuse, or nothing if it only ends in the water. */
function judge(
  scene: Scene,
  { blastPx, windy, bounce, radiusPx, fuseTicks }: Missile,
  attack: Throw,
  arrivalTicks?: number,
): Landing | undefined {
  const { trace } = scene.prospect;
  const { facingLeft, angle, power } = attack;
  let spot = trace({
    facingLeft,
    angle,
    power,
    windy,
    bounce,
    radiusPx,
    maxTicks: bounce && (fuseTicks ?? 1000),
  });
  if (fuseTicks && spot.hit !== 'water') return { attack, spot, guess: guessBlast(scene, spot, blastPx) };
  if (!bounce) {
    if (spot.hit !== 'solid') return undefined;
    const digging = arrivalTicks === undefined ? 0 : guessDigging(scene, spot, arrivalTicks, windy);
    return { attack, spot, guess: guessBlast(scene, spot, blastPx) + digging };
  }
  let best: Landing | undefined;
  for (let fuseSeconds = 1; spot.hit !== 'water'; fuseSeconds++) {
    const guess = guessBlast(scene, spot, blastPx);
    if (!best || guess > best.guess) best = { attack: { ...attack, fuseSeconds }, spot, guess };
    if (spot.hit === 'solid' || fuseSeconds === MAX_FUSE_SECONDS) break;
    spot = trace({ from: spot, dx: spot.dx, dy: spot.dy, windy, bounce, radiusPx, maxTicks: 1000 });
  }
  return best;
}

function sweep(scene: Scene, missile: Missile, sweeps: number): Landing[] {
  const { random } = scene;
  const landings: Landing[] = [];
  let best: (Throw & { guess: number }) | undefined;
  const consider = (rough: Solution) => {
    const thrown = keyable({ ...rough, power: missile.speed ?? rough.power });
    const landing = judge(scene, missile, thrown, rough.arrivalTicks);
    if (!landing) return;
    landings.push(landing);
    if (!best || landing.guess > best.guess) best = { ...thrown, guess: landing.guess };
  };
  solve(scene, missile).forEach(consider);
  for (let swept = 0; swept < sweeps; swept++) {
    // The last third refines the best so far.
    if (best && swept * 3 >= sweeps * 2) {
      const reach = random.between(0, 1);
      const [angle, power] = [random.between(-50, 50) * reach, random.between(-0.05, 0.05) * reach];
      consider({ facingLeft: best.facingLeft, angle: best.angle + angle, power: best.power + power });
    } else {
      const power = Math.min(random.between(0.25, 1.3), 1);
      consider({ facingLeft: random.below(2) === 0, angle: random.between(0, 1300), power });
    }
  }
  return landings;
}

/** Throws that are traced once for a scene. `thoroughness` is their share of its sweeps. */
export const lobs =
  (missile: Missile, thoroughness = 0) =>
  (scene: Scene): Landing[] => {
    const landings = scene.throws.get(missile) ?? sweep(scene, missile, scene.sweeps * thoroughness);
    scene.throws.set(missile, landings);
    return landings;
  };

/** The throws of another weapon that flies alike, of which those nearest a target are guessed anew. */
export const reloaded =
  (throws: (scene: Scene) => Landing[], guess: (scene: Scene, spot: Impact) => number): Ideas =>
  (scene) =>
    throws(scene)
      .map((landing) => ({ landing, miss: missOf(scene, landing.spot) }))
      .sort((a, b) => a.miss - b.miss)
      .slice(0, SHORT_LIST)
      .map(({ landing }) => ({ ...landing, guess: guess(scene, landing.spot) }));
