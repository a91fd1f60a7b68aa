/** Turns an intention into timed inputs, by acting it out on a fork and noting the keys. */
import type { Match } from '../match/index.js';
import { viewActive } from '../match/view.js';
import type { Vector } from '../sim/angles.js';
import { GearType } from '../sim/names.js';
import { aimAlong } from './aim.js';
import { IllegalChoice, MAX_PLAN_TICKS, type Attack, type Choice, type Plan } from './choice.js';
import { Controls } from './controls.js';
import { follow, TICKS_BETWEEN_LOOKS } from './moves.js';

function replay(keys: Controls, inputs: Plan['inputs'], ticks: number): void {
  for (const { afterTicks, input } of inputs) {
    keys.pass(afterTicks - keys.elapsed);
    keys.send(input);
  }
  keys.pass(ticks - keys.elapsed);
}

function place(keys: Controls, at: Vector): void {
  if (!viewActive(keys.world)?.placing) throw new IllegalChoice('the hog is already placed');
  keys.pointAt(at);
}

function aim(keys: Controls, { target, facingLeft, angle }: Attack): void {
  if (!keys.inControl) return;
  const straight = target && aimAlong(target.x - keys.hog.x, target.y - keys.hog.y);
  keys.face(facingLeft ?? straight?.facingLeft);
  keys.tilt(angle ?? straight?.angle);
}

/** The first press only raises a rifle, and jolts its aim. */
function steadyAndShoot(keys: Controls, angle: number): void {
  keys.tilt(angle);
  // It has swayed meanwhile.
  keys.tilt(angle);
  keys.hold('attack', 1);
}

function strike(keys: Controls, attack: Attack): void {
  const { weapon, target, fuseSeconds, bounciness, variant, againAfterTicks, power = 1 } = attack;
  const { world } = keys;
  const { target: targeting, variants } = keys.rulesOf(weapon) ?? {};
  keys.check(attack);
  follow(keys, attack.approach ?? []);
  keys.select(weapon);
  if (fuseSeconds !== undefined) keys.send({ type: 'fuse', seconds: fuseSeconds });
  if (bounciness !== undefined) keys.send({ type: 'bounciness', level: bounciness });
  if (variants) keys.vary(variant ?? 0, variants);
  else aim(keys, targeting ? { ...attack, target: undefined } : attack);
  const angle = world.currentHog?.angle ?? 0;
  if (targeting && target) keys.pointAt(target);
  if (targeting !== 'fires') keys.fire(power);
  keys.pass(1);
  if (againAfterTicks !== undefined) {
    keys.pass(againAfterTicks);
    keys.hold('attack', 1);
  } else if (world.pilot?.type === GearType.SniperRifleShot) {
    steadyAndShoot(keys, angle);
  }
  if (!attack.retreat?.length) return;
  while (keys.mayGoOn && world.turn.openAttack) keys.pass(TICKS_BETWEEN_LOOKS);
  if (world.turn.retreating) follow(keys, attack.retreat);
}

/** Leaves the fork at the end of the plan. Throws an IllegalChoice if the rules refuse an input. */
export function perform(fork: Match, team: number, choice: Choice): Plan {
  if (fork.activeTeam !== team) throw new IllegalChoice("it is not the turn of the bot's team");
  const keys = new Controls(fork, team);
  keys.holdOnly();
  if (choice.type === 'attack') strike(keys, choice);
  else if (choice.type === 'skip') strike(keys, { type: 'attack', weapon: 'skip' });
  else if (choice.type === 'place') place(keys, choice);
  else if (choice.type === 'go') follow(keys, choice.route);
  else if (choice.type === 'wait') keys.pass(Math.min(choice.ticks, MAX_PLAN_TICKS));
  else if (choice.type === 'inputs') replay(keys, choice.inputs, choice.ticks ?? 0);
  else follow(keys, [choice]);
  return keys.finish();
}
