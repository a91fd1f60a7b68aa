import { HogstepError } from '../encoding/errors.js';
import { abort } from '../sim/turns/ending.js';
import type { World } from '../sim/world.js';
import { invoke, pushResult, type Call } from './api/declaration.js';
import { FUNCTIONS } from './api/index.js';
import { effortOfFuel, refill, type FuelAccount } from './fuel.js';
import { OutOfMemory, type LuaInstance } from './vm/instance.js';
import { MAX_DEPTH } from './vm/lua-wasm.generated.js';
import type { LuaMemory } from './vm/memory.js';

/** How deep handlers may set off further handlers. */
const MAX_NESTING = 40;
const MAX_FUEL_CHARGE = 1 << 30;
/** What the host does to enter Lua, for a bot's meter. */
const ENTRY_EFFORT = 100;

export interface SandboxState {
  fuel: FuelAccount;
  /** A limit was hit in the middle of a call, so the Lua memory is not fit to run again. */
  dead: boolean;
}

/** Thrown through outer Lua calls once an inner one has hit a limit. */
class Unwind extends Error {}

/** Runs Lua within its limits, and serves its calls to the host. Hitting a limit aborts the match. */
export class Sandbox {
  private nesting = 0;
  private instance!: LuaInstance;
  private readonly serve = (L: number, index: number) => this.runHostFunction(L, index);

  constructor(
    private readonly world: World,
    private readonly state: SandboxState,
    readonly memory: LuaMemory,
    private readonly callOn: (instance: LuaInstance, L: number) => Call,
  ) {}

  /** Whether the global with an interned name is a function. */
  hasFunction(L: number, key: number): boolean {
    return !this.state.dead && this.memory.open().c.isGlobalFunction(L, key) !== 0;
  }

  /** @param path The script to blame if a limit is hit. */
  run(path: string, work: (instance: LuaInstance) => void): void {
    const { fuel } = this.state;
    if (this.state.dead) return;
    if (this.nesting === MAX_NESTING) return this.kill(`${path} nests its handlers too deeply`);
    const instance = (this.instance = this.memory.open());
    const { meter } = this.world;
    const effortOfUnit = meter ? effortOfFuel(this.memory.bytes) : 0;
    let given = 0;
    if (this.nesting++ === 0) {
      refill(fuel, this.world.turn.tick);
      // A what-if must not burn a whole tank that its bot can't pay for.
      given = meter ? Math.min(fuel.left, Math.max(Math.ceil(meter.left / effortOfUnit), 0)) : fuel.left;
      instance.c.setFuel(given);
      instance.onHostCall = this.serve;
    }
    try {
      work(instance);
    } catch (error) {
      if (!(error instanceof Unwind)) this.kill(`${path} ${this.limitBehind(error)}`);
    } finally {
      if (--this.nesting === 0) {
        const burnt = given - Math.max(instance.c.getFuel(), 0);
        fuel.spent += burnt;
        fuel.left -= burnt;
        if (meter) meter.spent += burnt * effortOfUnit + ENTRY_EFFORT;
      }
    }
  }

  /** Takes fuel for work that is done outside Lua. False if there was too little. */
  charge(work: number, blame: () => string): boolean {
    const { fuel } = this.state;
    if (this.state.dead) return false;
    refill(fuel, this.world.turn.tick);
    if (work > fuel.left) this.kill(blame());
    const paid = Math.min(work, fuel.left);
    fuel.left -= paid;
    fuel.spent += paid;
    return !this.state.dead;
  }

  private limitBehind(error: unknown): string {
    if (error instanceof OutOfMemory) return 'ran out of memory';
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    if (this.instance.c.getFuel() < 0) return 'ran out of fuel';
    return this.instance.c.getDepth() > MAX_DEPTH ? 'ran out of stack' : 'crashed the Lua interpreter';
  }

  private kill(reason: string): void {
    this.state.dead = true;
    abort(this.world, `the script ${reason}`);
  }

  private runHostFunction(L: number, index: number): number {
    const { world, instance } = this;
    const declaration = FUNCTIONS[index]!;
    const call = this.callOn(instance, L);
    const { stack } = call;
    const workBefore = world.work;
    let result, problem;
    try {
      result = invoke(declaration, call);
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      problem = `${declaration.name}: ${error.message}`;
    }
    const work = world.work - workBefore;
    world.work = workBefore;
    if (this.state.dead) throw new Unwind();
    if (work > 0) instance.c.burnFuel(Math.min(work, MAX_FUEL_CHARGE));
    if (problem === undefined) return pushResult(declaration, stack, result);
    stack.push(stack.caller() + problem);
    return -1;
  }
}
