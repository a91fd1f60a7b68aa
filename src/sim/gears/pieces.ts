import type { Gear } from '../state.js';
import type { World } from '../world.js';

/** Adds gears where `source` is, with its owner. A world that is full gets fewer. */
export function spawnPieces(
  world: World,
  source: Pick<Gear, 'x' | 'y' | 'owner'>,
  type: number,
  count: number,
  valuesOf: (index: number) => Partial<Gear>,
): void {
  const { x, y, owner } = source;
  for (let index = 0; index < count && !world.isFull; index++) {
    world.addGear(type, { x, y, owner, ...valuesOf(index) });
  }
}
