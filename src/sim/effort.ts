/** Thrown out of a step, an input or a fork that the effort does not cover. That match is not fit to go on. */
export class OutOfEffort extends Error {}

/**
 * Counts what it costs to imagine futures, and cuts that short at a limit. A fork shares the meter of its
 * parent, and a real match has none. It counts in units of fuel and never reads a clock, so a search
 * stops at the same point on every machine.
 */
export class EffortMeter {
  spent = 0;
  /** The most that acting out the final choice may cost. A bot that rations its effort sets this. */
  forPlan = Infinity;
  #limit = Infinity;

  get left(): number {
    return this.#limit - this.spent;
  }

  /** Throws if nothing is left afterwards. Where that would do harm, such as within Lua, add to `spent`. */
  spend(units: number): void {
    this.spent += units;
    if (this.spent >= this.#limit) throw new OutOfEffort();
  }

  /** Pays for work that is yet to be done. If that is too dear, it throws and spends nothing. */
  prepay(units: number): void {
    if (units >= this.left) throw new OutOfEffort();
    this.spent += units;
  }

  /** Gives `work` at most some units of what is left. Undefined if they were too few. */
  within<T>(units: number, work: () => T): T | undefined {
    const outer = this.#limit;
    this.#limit = Math.min(outer, this.spent + units);
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof OutOfEffort) return undefined;
      throw thrown;
    } finally {
      this.#limit = outer;
    }
  }
}
