/** A unit of fuel is one Lua instruction, or other work that takes as long. The budget is a bucket that game time refills. */
export const SETUP_FUEL = 400_000_000;
export const MAX_FUEL = 100_000_000;
export const FUEL_PER_TICK = 20_000;

/** What a unit counts for on a bot's meter. Fuel can't see the processor's caches, which a large heap may miss at each step. */
export const effortOfFuel = (heapBytes: number): number => Math.min(Math.max(heapBytes >> 19, 1), 10);

export interface FuelAccount {
  left: number;
  /** The tick up to which it has been refilled. */
  tick: number;
  /** All that was ever spent, which is a fingerprint of what the scripts did. */
  spent: number;
}

export function refill(account: FuelAccount, tick: number): void {
  if (tick === account.tick) return;
  account.left = Math.min(account.left + (tick - account.tick) * FUEL_PER_TICK, MAX_FUEL);
  account.tick = tick;
}
