import { isPlainName, type ContentFile, type ContentSource } from '../content/file.js';
import type { GameEvent, Hooks, Signal } from '../sim/events.js';
import type { World } from '../sim/world.js';
import { clearAmmoSet } from './api/ammo.js';
import type { Call, Setup } from './api/declaration.js';
import { FUNCTIONS } from './api/index.js';
import { CONSTANTS } from './constants.js';
import { blankDisplay, type Display } from './display.js';
import { SETUP_FUEL } from './fuel.js';
import { HANDLER_KEYS, INTERNED_NAMES } from './handlers.js';
import { NamedHandlers, type NamedHandler } from './named/dispatch.js';
import { EVENT_SHAPES } from './named/events.js';
import { PRELUDE } from './prelude.js';
import type { Progress } from './progress.js';
import { Sandbox, type SandboxState } from './sandbox.js';
import {
  ASSIGNABLE,
  FIXED_VARIABLES,
  LIVE_VARIABLES,
  offerLand,
  offerSettings,
  takeSettings,
} from './variables.js';
import { addResurrectionSmoke, expireVisualGears } from './visual-gears.js';
import type { LuaInstance } from './vm/instance.js';
import { LuaMemory } from './vm/memory.js';
import { LuaStack } from './vm/stack.js';

const MAX_ERRORS_KEPT = 100;
/** Hedgewars gives a handler either no arguments or this many, filled up with zeros. */
const HANDLER_ARGUMENTS = 4;
const REFRESH_TICKS = 20;
const LONG_TICKS = 1 << 29;

const setsUp = (event: string) => event === 'GameInit' || event === 'PreviewInit';

interface Script {
  path: string;
  /** The address of its Lua state. */
  L: number;
  /** What was last written to each of its live variables. */
  live: (number | null)[];
}

/** Plain data, like the state of the world. The Lua memory goes with it. */
export interface ScriptState extends SandboxState {
  scripts: Script[];
  handlers: NamedHandler[];
  /** Distinct messages, in the order in which they first came. */
  errors: string[];
  display: Display;
  progress: Progress;
}

export const noScripts = (progress: Progress): ScriptState => ({
  fuel: { left: SETUP_FUEL, tick: 0, spent: 0 },
  dead: false,
  scripts: [],
  handlers: [],
  errors: [],
  display: blankDisplay(),
  progress,
});

/** The scripts of one match. Each has its own globals, and each hears every signal in turn. */
export class Scripts implements Hooks {
  /** Set while the match is set up. */
  setup: Setup | undefined;
  private readonly sandbox: Sandbox;
  private readonly named: NamedHandlers;
  /** The script whose code is running. */
  private running: Script | undefined;
  /** Rises whenever Lua code hands control back. Until then, a handler that was absent stays so. */
  private runs = 1;
  private readonly absentAt = new Float64Array(INTERNED_NAMES.length + 1);
  /** Handlers hear every so many ticks, or none if that is 0, as of a value of `runs`. */
  private readonly beat = { runs: 0, ticks: 1 };
  private lastCall: Call | undefined;

  constructor(
    private readonly world: World,
    public content: ContentSource,
    readonly state: ScriptState,
    readonly memory = new LuaMemory(),
  ) {
    this.named = new NamedHandlers(state.handlers, {
      running: () => state.scripts.indexOf(this.running!),
      enter: (place, event, work) => this.enterNamed(place, event, work),
      pathOf: (place) => state.scripts[place]!.path,
      report: (message) => this.report(message),
    });
    this.sandbox = new Sandbox(world, state, memory, (instance, L) => {
      this.runs++;
      return this.callOn(instance, L);
    });
    world.hooks = this;
  }

  load(file: ContentFile, parameter: string): void {
    this.sandbox.run(file.path, (instance) => {
      const stack = LuaStack.create(instance);
      INTERNED_NAMES.forEach((name, index) => stack.internName(index + 1, name));
      FUNCTIONS.forEach(({ name }, index) => stack.setHostFunction(name, index));
      const globals = { ...CONSTANTS, ...FIXED_VARIABLES, ScriptParam: parameter };
      for (const [name, value] of Object.entries(globals)) stack.setGlobal(name, value);
      this.report(stack.run(new TextEncoder().encode(PRELUDE), 'prelude'));
      this.running = { path: file.path, L: stack.L, live: LIVE_VARIABLES.map(() => null) };
      this.state.scripts.push(this.running);
      this.report(stack.run(file.bytes, file.path));
    });
    this.runs++;
  }

  raise(signal: Signal, values: readonly (number | null)[]): void {
    if (setsUp(signal)) return this.initialise(signal);
    if (signal === 'AmmoStoreInit') this.prepareStores();
    if (signal === 'NewAmmoStore' && this.anyHandles(signal)) clearAmmoSet(this.world);
    if (signal === 'GameTick' && this.ticksToExpiry() === 0)
      expireVisualGears(this.world, this.state.display);
    if (signal === 'GearResurrect')
      values = [values[0]!, addResurrectionSmoke(this.world, this.state.display, values[0]!)];
    const { named } = this;
    if (named.count > 0 && EVENT_SHAPES[signal].pre === 'signal') named.tell(signal, 'pre', values);
    if (this.absentAt[HANDLER_KEYS[signal]] !== this.runs)
      named.aside(() => this.callGlobals(signal, values));
    // A gear is still there while its deletion is signalled, so the world announces the end of that.
    if (named.count > 0 && signal !== 'GearDelete') named.tell(signal, 'post', values);
  }

  raiseAttempt(signal: Signal, values: readonly number[]): void {
    this.named.aside(() => this.callGlobals(signal, values));
  }

  propose<V extends number[]>(event: GameEvent, values: V): V | undefined {
    return this.named.tell(event, 'pre', values);
  }

  announce(event: GameEvent, values: readonly number[]): void {
    this.named.tell(event, 'post', values);
  }

  idleTicks(): number {
    const { beat } = this;
    if (beat.runs !== this.runs) {
      beat.ticks = this.anyHears('GameTick') ? 1 : this.anyHears('GameTick20') ? 20 : 0;
      beat.runs = this.runs;
    }
    const { tick } = this.world.turn;
    const toBeat = beat.ticks === 0 ? LONG_TICKS : (beat.ticks - (tick % beat.ticks)) % beat.ticks;
    return Math.min(toBeat, this.ticksToExpiry());
  }

  charge(work: number): boolean {
    const paths = () => this.state.scripts.map(({ path }) => path).join(' or ');
    return this.sandbox.charge(work, () => `${paths()} ran out of fuel, with too many gears in motion`);
  }

  /** Most calls come from the same Lua thread as the one before. */
  private callOn(instance: LuaInstance, L: number): Call {
    const { lastCall: last, world, content, setup, named: handlers } = this;
    if (
      last?.stack.L === L &&
      last.stack.instance === instance &&
      last.setup === setup &&
      last.content === content
    )
      return last;
    const { display, progress } = this.state;
    const report = this.report.bind(this);
    const stack = new LuaStack(instance, L);
    return (this.lastCall = { world, stack, content, setup, display, progress, handlers, report });
  }

  private ticksToExpiry(): number {
    const { expiryTick } = this.state.display;
    return expiryTick === null ? LONG_TICKS : Math.max(expiryTick - this.world.turn.tick, 0);
  }

  private initialise(signal: Signal): void {
    const { world, setup, state } = this;
    this.named.tell(signal, 'pre', []);
    for (const script of state.scripts) this.withSettings(script, () => this.callHandler(script, signal, []));
    this.named.tell(signal, 'post', []);
    if (state.scripts.length === 1) return;
    for (const script of state.scripts)
      this.on(script, (stack) => offerSettings(stack, world, setup!, state.display));
  }

  /** Each handler sees the settings as the one before it left them. The goals of a stack add up. */
  private withSettings(script: Script, work: () => void): void {
    const { world, setup } = this;
    const { display, scripts } = this.state;
    const [{ goals }, { map }] = [display, setup!];
    this.on(script, (stack) => offerSettings(stack, world, setup!, display));
    work();
    this.on(script, (stack) => takeSettings(stack, world, setup!, display));
    if (setup!.map !== map) this.adoptMapScript(script);
    if (scripts.length > 1 && !display.goals.includes(goals)) {
      display.goals = display.goals === '' ? goals : `${goals}|${display.goals}`;
    }
  }

  /** The script of a map that another script has chosen runs among that one's globals. */
  private adoptMapScript(script: Script): void {
    const { map } = this.setup!;
    const file = isPlainName(map) ? this.content.read(`Maps/${map}/map.lua`) : undefined;
    if (!file || this.state.scripts.some(({ path }) => path === file.path)) return;
    this.enter(script, 'GameInit', (stack) => this.report(stack.run(file.bytes, file.path)));
  }

  private prepareStores(): void {
    for (const script of this.state.scripts) this.on(script, (stack) => offerLand(stack, this.world));
    if (this.anyHandles('AmmoStoreInit')) clearAmmoSet(this.world);
  }

  private on(script: Script, work: (stack: LuaStack) => void): void {
    this.sandbox.run(script.path, (instance) => work(this.callOn(instance, script.L).stack));
  }

  anyHears(signal: Signal): boolean {
    return this.named.hears(signal) || this.anyHandles(signal);
  }

  /** Whether any script has an `on` global for it. */
  private anyHandles(signal: Signal): boolean {
    const key = HANDLER_KEYS[signal];
    if (this.absentAt[key] === this.runs) return false;
    for (const { L } of this.state.scripts) if (this.sandbox.hasFunction(L, key)) return true;
    this.absentAt[key] = this.runs;
    return false;
  }

  private callGlobals(signal: Signal, values: readonly (number | null)[]): void {
    let heard = false;
    for (const script of this.state.scripts) if (this.callHandler(script, signal, values)) heard = true;
    if (!heard) this.absentAt[HANDLER_KEYS[signal]] = this.runs;
  }

  private callHandler(script: Script, signal: Signal, values: readonly (number | null)[]): boolean {
    const key = HANDLER_KEYS[signal];
    if (!this.sandbox.hasFunction(script.L, key)) return false;
    this.enter(script, signal, (stack) => {
      stack.pushInterned(key);
      const count = values.length === 0 || values[0] === null ? 0 : HANDLER_ARGUMENTS;
      for (let index = 0; index < count; index++) stack.push(index < values.length ? values[index] : 0);
      this.report(stack.call(count));
    });
    return true;
  }

  /** Brings a script's variables up to date, for some work that runs its code. */
  private enter(script: Script, event: string, work: (stack: LuaStack) => void): void {
    // Writing them all undoes what a script has assigned, but is too slow for every tick.
    const refresh = event !== 'GameTick' || this.world.turn.tick % REFRESH_TICKS === 0;
    const outer = this.running;
    this.running = script;
    this.on(script, (stack) => {
      for (let index = 0; index < LIVE_VARIABLES.length; index++) {
        const value = LIVE_VARIABLES[index]![1](this.world);
        if (refresh || value !== script.live[index])
          stack.setInterned(index + 1, (script.live[index] = value));
      }
      work(stack);
      this.takeAssignments(script, stack);
    });
    this.running = outer;
    this.runs++;
  }

  /** An assignment gives way to a function that has changed the same clock in that handler. */
  private takeAssignments({ live }: Script, stack: LuaStack): void {
    for (let at = 0; at < ASSIGNABLE.length; at++) {
      const index = ASSIGNABLE[at]!;
      const [given, offered] = [stack.internedNumber(index + 1), live[index]];
      if (given === offered) continue;
      const [, read, assign] = LIVE_VARIABLES[index]!;
      if (given !== undefined && read(this.world) === offered) assign!(this.world, given | 0);
      stack.setInterned(index + 1, (live[index] = read(this.world)));
    }
  }

  private enterNamed(place: number, event: string, work: (stack: LuaStack) => void): boolean {
    const script = this.state.scripts[place]!;
    if (setsUp(event)) this.withSettings(script, () => this.enter(script, event, work));
    else this.enter(script, event, work);
    return !this.state.dead;
  }

  private report(message: string | undefined): void {
    const { errors } = this.state;
    if (message === undefined || errors.length === MAX_ERRORS_KEPT || errors.includes(message)) return;
    errors.push(message);
    this.world.emit({ type: 'scriptError', text: message });
  }
}
