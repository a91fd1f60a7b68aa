/** Turns an intention into timed inputs, by acting it out on a fork and noting the keys. */
import type { Input, Key, Match } from '../match/index.js';
import { viewActive } from '../match/view.js';
import type { Vector } from '../sim/angles.js';
import { TICKS_PER_STEP } from '../sim/hogs/steering.js';
import { heldKeys } from '../sim/input.js';
import { GearType, WEAPON_NAMES, type WeaponName } from '../sim/names.js';
import { MAX_HOGS_PER_TEAM } from '../sim/rules.js';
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
    for (const key of heldKeys(this.#hog)) this.#send({ type: 'release', key });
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

  #rulesOf(weapon: WeaponName) {
    return this.fork.world.weapon(WEAPON_NAMES.indexOf(weapon));
  }

  #select(weapon: WeaponName): void {
    if (this.#inControl && WEAPON_NAMES[this.#hog.hog.weapon] !== weapon)
      this.#send({ type: 'weapon', weapon });
  }

  /** Left and right don't move a hog that holds a weapon with variants. */
  #freeLegs(): void {
    if (!this.fork.world.weapon(this.#hog.hog.weapon)?.variants) return;
    const { canAttack, ammo } = viewActive(this.fork.world)!;
    const plain = ammo.find(({ weapon }) => !this.#rulesOf(weapon)?.variants);
    if (canAttack && plain) this.#select(plain.weapon);
  }

  #face(left: boolean | undefined): void {
    if (!this.#inControl || left === undefined || left === this.#hog.facingLeft) return;
    this.#freeLegs();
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
      else if (move.type === 'jump') this.#jump(move);
      else this.#switchTo(move.toHog);
      this.#comeToRest();
    }
  }

  #walk(toX: number): void {
    const side = toX < this.#hog.x ? -1 : 1;
    const key = side < 0 ? 'left' : 'right';
    const stepsLeft = () => Math.round((toX - this.#hog.x) * side);
    if (stepsLeft() === 0) return;
    this.#freeLegs();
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

  #switchTo(id: number): void {
    if (this.#hog.id === id) return;
    if (this.fork.world.pilot?.type !== GearType.Switcher) {
      this.#select('switch');
      this.#fire(1);
    }
    for (let presses = 0; this.#inControl && this.#hog.id !== id; presses++) {
      if (presses === MAX_HOGS_PER_TEAM) throw new IllegalChoice(`the turn can not pass to hog ${id}`);
      this.#send({ type: 'switch' });
      this.#pass(2);
    }
  }

  #pointAt({ x, y }: Vector): void {
    this.#send({ type: 'target', x: Math.round(x), y: Math.round(y) });
  }

  #place(at: Vector): void {
    if (!viewActive(this.fork.world)?.placing) throw new IllegalChoice('the hog is already placed');
    this.#pointAt(at);
  }

  #aim({ target, facingLeft, angle }: Attack): void {
    if (!this.#inControl) return;
    const straight = target && aimAlong(target.x - this.#hog.x, target.y - this.#hog.y);
    this.#face(facingLeft ?? straight?.facingLeft);
    this.#tilt(angle ?? straight?.angle);
  }

  #tilt(angle: number | undefined): void {
    const turn = this.#inControl && angle !== undefined ? Math.round(angle) - this.#hog.angle : 0;
    if (turn !== 0) this.#hold(turn < 0 ? 'up' : 'down', Math.abs(turn));
  }

  #vary(variant: number, variants: number): void {
    const presses = (variant - this.fork.world.turn.variant + variants) % variants;
    for (let done = 0; done < presses; done++) this.#hold('right', 1);
  }

  /** The first press only raises a rifle, and jolts its aim. */
  #steadyAndShoot(angle: number): void {
    this.#tilt(angle);
    // It has swayed meanwhile.
    this.#tilt(angle);
    this.#hold('attack', 1);
  }

  #fire(power: number): void {
    this.#send({ type: 'press', key: 'attack' });
    this.#pass(1);
    if (this.#inControl && this.#hog.power > 0) this.#pass(Math.round(power * FULL_CHARGE_TICKS) - 2);
    this.#send({ type: 'release', key: 'attack' });
  }

  #attack(attack: Attack): void {
    const { weapon, target, fuseSeconds, variant, againAfterTicks, power = 1 } = attack;
    const { world } = this.fork;
    const { target: targeting, variants, timed } = this.#rulesOf(weapon) ?? {};
    if (targeting && !target) throw new IllegalChoice(`${weapon} needs a target`);
    if (variant && variant >= (variants ?? 1)) throw new IllegalChoice(`${weapon} has no variant ${variant}`);
    if (fuseSeconds !== undefined && !timed) throw new IllegalChoice(`${weapon} has no fuse`);
    this.#follow(attack.approach ?? []);
    this.#select(weapon);
    if (fuseSeconds !== undefined) this.#send({ type: 'fuse', seconds: fuseSeconds });
    if (variants) this.#vary(variant ?? 0, variants);
    else this.#aim(targeting ? { ...attack, target: undefined } : attack);
    const angle = world.currentHog?.angle ?? 0;
    if (targeting && target) this.#pointAt(target);
    if (targeting !== 'fires') this.#fire(power);
    this.#pass(1);
    if (againAfterTicks !== undefined) {
      this.#pass(againAfterTicks);
      this.#hold('attack', 1);
    } else if (world.pilot?.type === GearType.SniperRifleShot) {
      this.#steadyAndShoot(angle);
    }
    if (!attack.retreat?.length) return;
    while (this.#mayGoOn && world.turn.openAttack) this.#pass(TICKS_BETWEEN_LOOKS);
    if (world.turn.retreating) this.#follow(attack.retreat);
  }
}

/** Leaves the fork at the end of the plan. Throws an IllegalChoice if the rules refuse an input. */
export function perform(fork: Match, team: number, choice: Choice): Plan {
  if (fork.activeTeam !== team) throw new IllegalChoice("it is not the turn of the bot's team");
  return new Pilot(fork, team).perform(choice);
}
