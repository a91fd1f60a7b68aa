/** The keys of the playing hog, worked on a fork. Each input is noted with its offset, which makes a plan. */
import type { Input, Key, Match } from '../match/index.js';
import { viewActive } from '../match/view.js';
import type { Vector } from '../sim/angles.js';
import { AIM_SPEED_IN_AIR, TICKS_PER_STEP } from '../sim/hogs/steering.js';
import { heldKeys } from '../sim/input.js';
import { GearType, State, WEAPON_NAMES, type WeaponName } from '../sim/names.js';
import { FULL_CHARGE_TICKS } from '../sim/weapons/weapon.js';
import { IllegalChoice, MAX_PLAN_INPUTS, MAX_PLAN_TICKS, PHASE_TICKS, type Plan } from './choice.js';

/** As much of a match as it takes to play a turn on it. */
export type Playable = Pick<Match, 'tick' | 'turn' | 'activeTeam' | 'world' | 'step'> & {
  input(team: number, input: Input): { message: string } | undefined;
};

export class Controls {
  readonly inputs: Plan['inputs'] = [];
  readonly #held = new Set<Key>();
  readonly #startTick: number;
  readonly #turn: number;
  #keepsBeat = false;

  constructor(
    private readonly fork: Playable,
    private readonly team: number,
  ) {
    this.#startTick = fork.tick;
    this.#turn = fork.turn;
  }

  get world() {
    return this.fork.world;
  }

  get elapsed(): number {
    return this.fork.tick - this.#startTick;
  }

  /** Once this is false, whatever is left of the choice is dropped. */
  get inControl(): boolean {
    return this.fork.activeTeam === this.team && this.fork.turn === this.#turn;
  }

  get mayGoOn(): boolean {
    return this.inControl && this.elapsed < MAX_PLAN_TICKS;
  }

  /** Only while in control. It is read from the world because a whole view costs too much here. */
  get hog() {
    return this.world.currentHog!;
  }

  /** Lets go of the keys, and gives all that was done. */
  finish(): Plan {
    for (const key of this.#held) this.send({ type: 'release', key });
    const plan = { inputs: this.inputs, ticks: Math.max(this.elapsed, 1) };
    return this.#keepsBeat ? { ...plan, phase: this.#startTick % PHASE_TICKS } : plan;
  }

  send(input: Input): void {
    if (!this.inControl) return;
    const rejection = this.fork.input(this.team, input);
    if (rejection) throw new IllegalChoice(rejection.message);
    if (input.type === 'press') this.#held.add(input.key);
    if (input.type === 'release') this.#held.delete(input.key);
    if (this.inputs.push({ afterTicks: this.elapsed, input }) > MAX_PLAN_INPUTS) {
      throw new IllegalChoice(`it takes more than ${MAX_PLAN_INPUTS} inputs`);
    }
  }

  pass(ticks: number): void {
    const end = this.fork.tick + ticks;
    while (this.fork.tick < end && this.inControl) {
      this.fork.step(Math.min(end - this.fork.tick, 500));
      const tool = this.world.pilot?.type;
      this.#keepsBeat ||= tool === GearType.Rope || tool === GearType.Jetpack;
    }
  }

  hold(key: Key, ticks: number): void {
    this.send({ type: 'press', key });
    this.pass(ticks);
    this.send({ type: 'release', key });
  }

  /** Leaves just these keys down. One that a tool has taken as a tap needs no release, and is pressed anew. */
  holdOnly(...keys: Key[]): void {
    if (!this.inControl) return;
    const down = heldKeys(this.hog);
    for (const key of down) if (!keys.includes(key)) this.send({ type: 'release', key });
    for (const key of keys) if (!down.includes(key)) this.send({ type: 'press', key });
  }

  rulesOf(weapon: WeaponName) {
    return this.world.weapon(WEAPON_NAMES.indexOf(weapon));
  }

  select(weapon: WeaponName): void {
    if (this.inControl && WEAPON_NAMES[this.hog.hog.weapon] !== weapon) this.send({ type: 'weapon', weapon });
  }

  /** Left and right don't move a hog that holds a weapon with variants. */
  freeLegs(): void {
    if (!this.world.weapon(this.hog.hog.weapon)?.variants) return;
    const { canAttack, ammo } = viewActive(this.world)!;
    const plain = ammo.find(({ weapon }) => !this.rulesOf(weapon)?.variants);
    if (canAttack && plain) this.select(plain.weapon);
  }

  face(left: boolean | undefined): void {
    if (!this.inControl || left === undefined || left === this.hog.facingLeft) return;
    this.freeLegs();
    this.hold(left ? 'left' : 'right', 1);
    this.pass(TICKS_PER_STEP);
  }

  tilt(angle: number | undefined, speed = 1): void {
    const turn = this.inControl && angle !== undefined ? Math.round(angle) - this.hog.angle : 0;
    if (turn !== 0) this.hold(turn < 0 ? 'up' : 'down', Math.ceil(Math.abs(turn) / speed));
  }

  /** Aims a tool, which in the air turns faster, and points the way that the hog flies. */
  aimTool(facingLeft: boolean | undefined, angle: number | undefined): void {
    if (!this.inControl) return;
    const inAir = (this.hog.state & State.Moving) !== 0;
    if (!inAir) this.face(facingLeft);
    this.tilt(angle, inAir ? AIM_SPEED_IN_AIR : 1);
  }

  /** Throws unless the weapon takes what is asked of it. */
  check(asked: { weapon: WeaponName; target?: Vector; variant?: number; fuseSeconds?: number }): void {
    const { weapon, target, variant, fuseSeconds } = asked;
    const { target: targeting, variants, timed } = this.rulesOf(weapon) ?? {};
    if (targeting && !target) throw new IllegalChoice(`${weapon} needs a target`);
    if (variant && variant >= (variants ?? 1)) throw new IllegalChoice(`${weapon} has no variant ${variant}`);
    if (fuseSeconds !== undefined && !timed) throw new IllegalChoice(`${weapon} has no fuse`);
  }

  vary(variant: number, variants: number): void {
    const presses = (variant - this.world.turn.variant + variants) % variants;
    const back = presses > variants / 2;
    for (let left = back ? variants - presses : presses; left > 0; left--)
      this.hold(back ? 'left' : 'right', 1);
  }

  pointAt({ x, y }: Vector): void {
    this.send({ type: 'target', x: Math.round(x), y: Math.round(y) });
  }

  fire(power: number): void {
    this.send({ type: 'press', key: 'attack' });
    this.pass(1);
    if (this.inControl && this.hog.power > 0) this.pass(Math.round(power * FULL_CHARGE_TICKS) - 2);
    this.send({ type: 'release', key: 'attack' });
  }
}
