/**
 * Fresh randomness from outside. Every peer has the seed, and so could foretell all winds and crates. A
 * server prevents that with one such input in each break between turns, before those are drawn.
 */
import { z } from 'zod';
import { Random } from './random.js';
import { PLAYING } from './turns/order.js';
import type { World } from './world.js';

export const entropySchema = z.strictObject({
  type: z.literal('entropy'),
  value: z.string().regex(/^[0-9a-f]{32}$/, 'must be 32 lower-case hex digits'),
});

/** An input that no player can send. It is recorded as team 0's. */
export type Entropy = z.infer<typeof entropySchema>;

export const takesEntropy = ({ turn }: World): boolean =>
  turn.stage !== PLAYING && turn.mixedAfterTurn !== turn.number;

export function mixEntropy(world: World, { value }: Entropy): void {
  const { a, b, c, d } = world.random.save();
  world.random = new Random(`mix ${a} ${b} ${c} ${d} ${value}`);
  world.turn.mixedAfterTurn = world.turn.number;
}
