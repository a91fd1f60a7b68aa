/** Ideas for what finds its own way to a target: from the sky, through the air or along the ground. */
import { clamp } from '../../sim/angles.js';
import { GearType } from '../../sim/names.js';
import { IllegalChoice } from '../choice.js';
import { perform } from '../pilot.js';
import { matchBehind } from '../prospect.js';
import type { Impact } from '../tracer.js';
import type { Payload } from './payloads.js';
import { againstEach, distance, guessBlast, missOf, type Idea, type Ideas, type Scene } from './worth.js';

const SKY_PX = 300;
const BEE = { thrownTicks: 500, blastPx: 50, angles: [100, 400, 700], powers: [0.45, 0.8] };
const CAKE = { blastPx: 75, sightPx: 700, lookEveryTicks: 100, walkTicks: 15_000 };

function fallOnto({ prospect: { view, trace } }: Scene, x: number): Impact {
  return trace({ from: { x, y: Math.min(view.land.top, 0) - SKY_PX }, dx: 0, dy: 0.5 });
}

interface Load {
  /** The plane comes from the left at 0, and from the right at 1. */
  variants?: number[];
  /** How far short to aim. By default half the gap between bombs, which would else straddle the victim. */
  leadPx?: number;
  /** How many ticks' worth of wind carry it aside, for each pixel that it falls. */
  windTicks?: number;
  /** For one whose fuse is set by how deep its victim lies. */
  boringPxPerSecond?: number;
}

export const strike = (payload: Payload, load: Load = {}): Ideas =>
  againstEach((scene, target) => {
    const { variants = [0, 1], leadPx = 15, windTicks = 0, boringPxPerSecond } = load;
    const spot = fallOnto(scene, target.x);
    if (spot.hit !== 'solid') return [];
    const { wind, land } = scene.prospect.view;
    const x = target.x - wind * windTicks * (spot.y - land.top);
    const fuseSeconds = boringPxPerSecond && clamp(Math.round((target.y - spot.y) / boringPxPerSecond), 1, 5);
    const guess = payload(scene, { ...spot, y: spot.y + (fuseSeconds ?? 0) * (boringPxPerSecond ?? 0) });
    return variants.map((variant) => ({
      attack: { target: { x: x + (variant === 0 ? -leadPx : leadPx), y: spot.y }, variant, fuseSeconds },
      guess,
    }));
  });

/** Throws that end, as the bee starts to home, with the target in plain sight. */
export const bee: Ideas = againstEach((scene, target) => {
  const { trace } = scene.prospect;
  const facingLeft = target.x < scene.me.x;
  const aims = BEE.angles.flatMap((angle) => BEE.powers.map((power) => ({ facingLeft, angle, power })));
  return aims.flatMap((aim) => {
    const from = trace({ ...aim, maxTicks: BEE.thrownTicks });
    if (from.hit !== 'nothing') return [];
    const rangePx = distance(from, target) || 1;
    const [dx, dy] = [(target.x - from.x) / rangePx, (target.y - from.y) / rangePx];
    const end = trace({ from, dx, dy, weightless: true, maxTicks: rangePx });
    if (distance(end, target) > BEE.blastPx) return [];
    return {
      attack: { ...aim, target: { x: target.x, y: target.y } },
      guess: guessBlast(scene, end, BEE.blastPx),
    };
  });
});

/** Lets a cake walk on a fork, and notes where it would best be stopped. */
function scoutCake(scene: Scene, facingLeft: boolean): Idea[] {
  const fork = matchBehind(scene.prospect.view).fork();
  try {
    perform(fork, scene.me.team, { type: 'attack', weapon: 'cake', facingLeft });
  } catch (thrown) {
    if (thrown instanceof IllegalChoice) return [];
    throw thrown;
  }
  let best: Idea[] = [];
  for (let ticks = CAKE.lookEveryTicks; ticks <= CAKE.walkTicks; ticks += CAKE.lookEveryTicks) {
    fork.step(CAKE.lookEveryTicks);
    const { pilot } = fork.world;
    if (pilot?.type !== GearType.Cake) break;
    const guess = missOf(scene, pilot) < CAKE.blastPx ? guessBlast(scene, pilot, CAKE.blastPx) : 0;
    if (guess > (best[0]?.guess ?? 0)) best = [{ attack: { facingLeft, againAfterTicks: ticks }, guess }];
  }
  return best;
}

export const cake: Ideas = (scene) =>
  missOf(scene, scene.me) < CAKE.sightPx ? [true, false].flatMap((left) => scoutCake(scene, left)) : [];
