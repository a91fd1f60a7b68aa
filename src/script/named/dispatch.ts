import { HogstepError } from '../../encoding/errors.js';
import type { GameEvent } from '../../sim/events.js';
import type { Fields, LuaStack } from '../vm/stack.js';
import { EVENT_SHAPES, type EventShape } from './events.js';
import { acceptChanges, misuse, readFields } from './fields.js';

const MAX_HANDLERS_PER_SCRIPT = 1000;
const MAX_RAISE_DEPTH = 16;
/** For the host's share of running a handler. */
const CALL_FUEL = 300;

export type Phase = 'pre' | 'post';

/** Plain data. The function itself is in its script's Lua memory. */
export interface NamedHandler {
  /** The script's place in the stack. */
  script: number;
  name: string;
  event: string;
  phase: Phase;
  /** The key under which its script keeps the function. */
  key: number;
}

/** What named handlers need of the scripts that they belong to. */
export interface ScriptStack {
  /** The place of the script whose code is running. */
  running(): number;
  /** Does some work on a script's stack, with its variables ready for an event. False if Lua has hit a limit. */
  enter(script: number, event: string, work: (stack: LuaStack) => void): boolean;
  pathOf(script: number): string;
  report(message: string | undefined): void;
}

/** An event on its way through the handlers of one phase. */
interface Delivery {
  event: string;
  phase: Phase;
  /** Undefined for a script's own event. */
  shape: EventShape | undefined;
  fields: Fields;
  cancelled: boolean;
}

const NONE: readonly NamedHandler[] = [];

/** Runs the named handlers of all of a match's scripts: by script, and then in the order they were added. */
export class NamedHandlers {
  /** Replaced on change, so that a delivery keeps the list that it started with. */
  private byEvent: Record<Phase, Map<string, NamedHandler[]>> | undefined;
  private readonly removed = new WeakSet<NamedHandler>();
  private delivery: Delivery | undefined;
  private raiseDepth = 0;

  constructor(
    private readonly all: NamedHandler[],
    private readonly scripts: ScriptStack,
  ) {}

  get count(): number {
    return this.all.length;
  }

  /** @param keep Keeps the function, and returns its key. */
  add(event: string, name: string, phase: Phase, keep: () => number): void {
    const script = this.scripts.running();
    const own = this.all.filter((handler) => handler.script === script);
    const namesake = own.find((handler) => handler.name === name);
    if (namesake)
      throw misuse(`there is already a handler called ${JSON.stringify(name)}, for ${namesake.event}`);
    if (own.length === MAX_HANDLERS_PER_SCRIPT) {
      throw misuse(`a script has at most ${MAX_HANDLERS_PER_SCRIPT} named handlers`);
    }
    const place = this.all.findLastIndex((handler) => handler.script <= script) + 1;
    this.all.splice(place, 0, { script, name, event, phase, key: keep() });
    this.byEvent = undefined;
  }

  /** Takes one of the running script's handlers away, and returns it. */
  remove(name: string): NamedHandler | undefined {
    const script = this.scripts.running();
    const place = this.all.findIndex((handler) => handler.script === script && handler.name === name);
    if (place < 0) return undefined;
    const handler = this.all.splice(place, 1)[0]!;
    this.removed.add(handler);
    this.byEvent = undefined;
    return handler;
  }

  cancel(): void {
    const { delivery } = this;
    if (delivery?.phase !== 'pre') throw misuse('only a pre handler can cancel its event');
    if (delivery.shape && !delivery.shape.cancellable) throw misuse(`${delivery.event} cannot be cancelled`);
    delivery.cancelled = true;
  }

  hears(event: string): boolean {
    return this.listeners(event, 'pre').length + this.listeners(event, 'post').length > 0;
  }

  /** Gives a game event's values as the handlers left them, or undefined if one cancelled it. */
  tell<V extends readonly (number | null)[]>(event: GameEvent, phase: Phase, values: V): V | undefined {
    if (this.listeners(event, phase).length === 0) return values;
    const shape = EVENT_SHAPES[event];
    const names = (shape.fields ?? []).slice(0, values.length);
    const given = Object.fromEntries(names.map((name, index) => [name, values[index]!]));
    const fields = this.deliver(event, phase, given, shape);
    return (
      fields &&
      Object.assign(
        [],
        values,
        names.map((name) => fields[name]),
      )
    );
  }

  /** Gives the fields as the handlers left them, or undefined if one cancelled the event. */
  deliver(event: string, phase: Phase, fields: Fields, shape?: EventShape): Fields | undefined {
    const delivery = { event, phase, shape, fields, cancelled: false };
    return this.during(delivery, () => {
      for (const handler of this.listeners(event, phase)) {
        if (this.removed.has(handler)) continue;
        const alive = this.scripts.enter(handler.script, event, (stack) =>
          this.call(stack, handler, delivery),
        );
        if (!alive || delivery.cancelled) return undefined;
      }
      return delivery.fields;
    });
  }

  /** Runs other Lua code than a named handler, which then can't cancel the event that set it off. */
  aside(work: () => void): void {
    if (this.delivery) this.during(undefined, work);
    else work();
  }

  /** Runs what a script has raised, unless that has gone too deep. */
  raising<T>(event: string, work: () => T): T {
    if (this.raiseDepth === MAX_RAISE_DEPTH) {
      throw misuse(
        `${event} is nested in ${MAX_RAISE_DEPTH} raised events; does a handler raise its own event?`,
      );
    }
    this.raiseDepth++;
    try {
      return work();
    } finally {
      this.raiseDepth--;
    }
  }

  private during<T>(delivery: Delivery | undefined, work: () => T): T {
    const outer = this.delivery;
    this.delivery = delivery;
    try {
      return work();
    } finally {
      this.delivery = outer;
    }
  }

  private listeners(event: string, phase: Phase): readonly NamedHandler[] {
    if (this.all.length === 0) return NONE;
    if (!this.byEvent) {
      this.byEvent = { pre: new Map(), post: new Map() };
      for (const handler of this.all) {
        const lists = this.byEvent[handler.phase];
        if (!lists.get(handler.event)?.push(handler)) lists.set(handler.event, [handler]);
      }
    }
    return this.byEvent[phase].get(event) ?? NONE;
  }

  /** A handler that fails has no say: its changes and its cancelling are dropped. */
  private call(stack: LuaStack, handler: NamedHandler, delivery: Delivery): void {
    const { size } = stack;
    stack.burn(CALL_FUEL * (1 + Object.keys(delivery.fields).length));
    stack.push(delivery.fields);
    stack.pushKept(handler.key);
    stack.pushCopy(size + 1);
    let error = stack.call(1);
    if (error === undefined && delivery.phase === 'pre') error = this.takeChanges(stack, handler, delivery);
    if (error !== undefined) delivery.cancelled = false;
    this.scripts.report(error);
    stack.cutTo(size);
  }

  /** Reads the table on top of the stack. Returns what is wrong with it, if anything is. */
  private takeChanges(
    stack: LuaStack,
    { script, name }: NamedHandler,
    delivery: Delivery,
  ): string | undefined {
    const { event, shape, fields } = delivery;
    try {
      const changed = readFields(stack, stack.size);
      delivery.fields = shape ? acceptChanges(shape, fields, changed) : changed;
      return undefined;
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      return `${this.scripts.pathOf(script)}: the ${event} handler ${JSON.stringify(name)}: ${error.message}`;
    }
  }
}
