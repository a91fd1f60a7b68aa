import type { Gear } from '../state.js';
import type { World } from '../world.js';

/** How one type of gear behaves. */
export interface GearKind {
  type: number;
  /** The values that a new gear starts with. */
  defaults: Partial<Gear>;
  /** Others bump into it while it is at rest. */
  obstacle?: boolean;
  /** Blasts and blows push it. */
  pushable?: boolean;
  /** It is woken whenever a hog moves nearby. */
  sensesHogs?: boolean;
  /** Sets what depends on the world, before scripts hear of the gear. */
  init?(world: World, gear: Gear): void;
  /** One tick, while it is awake and above water. */
  step(world: World, gear: Gear): void;
  /** Takes a hit. A gear without this can't be hurt. */
  hurt?(world: World, gear: Gear, amount: number): void;
}
