/** Turns an intention into timed inputs, by acting it out on a fork and noting the keys. */
import type { Input, Key, Match } from '../match/index.js';
import type { Vector } from '../sim/angles.js';
import { TICKS_PER_STEP } from '../sim/hogs/steering.js';
import { WEAPON_NAMES } from '../sim/names.js';
import { FULL_CHARGE_TICKS } from '../sim/weapons/weapon.js';
import { aimAlong } from './aim.js';
import {
  IllegalChoice,
  MAX_PLAN_INPUTS,
  MAX_PLAN_TICKS,
  type Attack,
  type Choice,
  type Move,
  type Plan,
} from './choice.js';

const STEPS_BETWEEN_LOOKS = 6;
const TICKS_BETWEEN_LOOKS = 50;
const BACK_FLIP_AFTER_TICKS = 330;

class Pilot {
  readonly #inputs: Plan['inputs'] = [];
  readonly #held = new Set<Key>();
  readonly #startTick: number;
  readonly #turn: number;

  constructor(
    private readonly fork: Match,
    private readonly team: number,
  ) {
    this.#startTick = fork.tick;
    this.#turn = fork.turn;
  }

  get #elapsed(): number {
    return this.fork.tick - this.#startTick;
  }

  /** Once this is false, whatever is left of the choice is dropped. */
  get #inControl(): boolean {
    return this.fork.activeTeam === this.team && this.fork.turn === this.#turn;
  }

  get #mayGoOn(): boolean {
    return this.#inControl && this.#elapsed < MAX_PLAN_TICKS;
  }

  /** Only while in control. It is read from the world because a whole view costs too much here. */
  get #hog() {
    return this.fork.world.currentHog!;
  }

  perform(choice: Choice): Plan {
    for (const key of this.fork.view().active?.heldKeys ?? []) this.#send({ type: 'release', key });
    if (choice.type === 'attack') this.#attack(choice);
    else if (choice.type === 'skip') this.#attack({ type: 'attack', weapon: 'skip' });
    else if (choice.type === 'place') this.#place(choice);
    else if (choice.type === 'go') this.#follow(choice.route);
    else if (choice.type === 'wait') this.#pass(Math.min(choice.ticks, MAX_PLAN_TICKS));
    else if (choice.type === 'inputs') this.#replay(choice.inputs, choice.ticks ?? 0);
    else this.#follow([choice]);
    for (const key of this.#held) this.#send({ type: 'release', key });
    return { inputs: this.#inputs, ticks: Math.max(this.#elapsed, 1) };
  }

  #send(input: Input): void {
    if (!this.#inControl) return;
    const rejection = this.fork.input(this.team, input);
    if (rejection) throw new IllegalChoice(rejection.message);
    if (input.type === 'press') this.#held.add(input.key);
    if (input.type === 'release') this.#held.delete(input.key);
    if (this.#inputs.push({ afterTicks: this.#elapsed, input }) > MAX_PLAN_INPUTS) {
      throw new IllegalChoice(`it takes more than ${MAX_PLAN_INPUTS} inputs`);
    }
  }

  #pass(ticks: number): void {
    const end = this.fork.tick + ticks;
    while (this.fork.tick < end && this.#inControl) this.fork.step(Math.min(end - this.fork.tick, 500));
  }

  #hold(key: Key, ticks: number): void {
    this.#send({ type: 'press', key });
    this.#pass(ticks);
    this.#send({ type: 'release', key });
  }

  #comeToRest(): void {
    do this.#pass(TICKS_BETWEEN_LOOKS);
    while (this.#mayGoOn && this.#hog.awake);
  }

  #face(left: boolean | undefined): void {
    if (!this.#inControl || left === undefined || left === this.#hog.facingLeft) return;
    this.#hold(left ? 'left' : 'right', 1);
    this.#pass(TICKS_PER_STEP);
  }

  #replay(inputs: Plan['inputs'], ticks: number): void {
    for (const { afterTicks, input } of inputs) {
      this.#pass(afterTicks - this.#elapsed);
      this.#send(input);
    }
    this.#pass(ticks - this.#elapsed);
  }

  #follow(route: readonly Move[]): void {
    for (const move of route) {
      if (!this.#mayGoOn) return;
      if (move.type === 'walk') this.#walk(move.toX);
      else this.#jump(move);
      this.#comeToRest();
    }
  }

  #walk(toX: number): void {
    const side = toX < this.#hog.x ? -1 : 1;
    const key = side < 0 ? 'left' : 'right';
    const stepsLeft = () => Math.round((toX - this.#hog.x) * side);
    if (stepsLeft() === 0) return;
    this.#send({ type: 'press', key });
    // Two looks without headway, since the first step may go into turning round.
    for (let stuck = 0; stuck < 2 && this.#mayGoOn && stepsLeft() > 0;) {
      const before = stepsLeft();
      this.#pass(Math.min(before, STEPS_BETWEEN_LOOKS) * TICKS_PER_STEP);
      if (this.#inControl) stuck = stepsLeft() < before ? 0 : stuck + 1;
    }
    this.#send({ type: 'release', key });
  }

  #jump({ kind, facingLeft }: Extract<Move, { type: 'jump' }>): void {
    this.#face(facingLeft);
    this.#send({ type: 'jump', kind: kind === 'long' ? 'long' : 'high' });
    if (kind !== 'back') return;
    this.#pass(BACK_FLIP_AFTER_TICKS);
    this.#send({ type: 'jump', kind: 'high' });
  }

  #pointAt({ x, y }: Vector): void {
    this.#send({ type: 'target', x: Math.round(x), y: Math.round(y) });
  }

  #place(at: Vector): void {
    if (!this.fork.view().active?.placing) throw new IllegalChoice('the hog is already placed');
    this.#pointAt(at);
  }

  #aim({ target, facingLeft, angle }: Attack): void {
    if (!this.#inControl) return;
    const straight = target && aimAlong(target.x - this.#hog.x, target.y - this.#hog.y);
    const turn = Math.round(angle ?? straight?.angle ?? this.#hog.angle) - this.#hog.angle;
    this.#face(facingLeft ?? straight?.facingLeft);
    if (turn !== 0) this.#hold(turn < 0 ? 'up' : 'down', Math.abs(turn));
  }

  #fire(power: number): void {
    this.#send({ type: 'press', key: 'attack' });
    this.#pass(1);
    if (this.#inControl && this.#hog.power > 0) this.#pass(Math.round(power * FULL_CHARGE_TICKS) - 1);
    this.#send({ type: 'release', key: 'attack' });
  }

  #attack(attack: Attack): void {
    const { weapon, target, fuseSeconds, power = 1, approach = [], retreat = [] } = attack;
    const targeting = this.fork.world.weapon(WEAPON_NAMES.indexOf(weapon))?.target;
    if (targeting && !target) throw new IllegalChoice(`${weapon} needs a target`);
    this.#follow(approach);
    if (this.fork.view().active?.hog.weapon !== weapon) this.#send({ type: 'weapon', weapon });
    if (fuseSeconds !== undefined) this.#send({ type: 'fuse', seconds: fuseSeconds });
    this.#aim(targeting ? { ...attack, target: undefined } : attack);
    if (targeting && target) this.#pointAt(target);
    if (targeting !== 'fires') this.#fire(power);
    this.#pass(1);
    if (retreat.length > 0 && this.fork.view().active?.retreating) this.#follow(retreat);
  }
}

/** Leaves the fork at the end of the plan. Throws an IllegalChoice if the rules refuse an input. */
export function perform(fork: Match, team: number, choice: Choice): Plan {
  if (fork.activeTeam !== team) throw new IllegalChoice(`it is not the turn of team ${team}`);
  return new Pilot(fork, team).perform(choice);
}
