import { clamp } from '../angles.js';
import type { Random } from '../random.js';
import { interpolated, noise, trace } from './field.js';
import { Land } from './land.js';

const [WIDTH_PX, HEIGHT_PX] = [3968, 1920];
/** The thickness of passages for small, medium and large features. */
const PASSAGE_PX = [100, 135, 185];
// prettier-ignore
const STEPS = [[2, 0], [-2, 0], [0, 2], [0, -2]] as const;

/** A grid in which 1 is a passage. Rooms are at odd coordinates, and all are joined. */
function dig(random: Random, columns: number, rows: number): Float64Array {
  const grid = new Float64Array(columns * rows).fill(-1);
  const trail = [{ x: 1, y: 1 }];
  grid[columns + 1] = 1;
  for (let here = trail[0]; here; here = trail.at(-1)) {
    const { x, y } = here;
    const inside = STEPS.filter(
      ([dx, dy]) => x + dx > 0 && x + dx < columns - 1 && y + dy > 0 && y + dy < rows - 1,
    );
    const fresh = inside.filter(([dx, dy]) => grid[(y + dy) * columns + x + dx]! < 0);
    // Now and then a dead end is broken through, so that there is more than one way round.
    const options = fresh.length > 0 || random.below(8) > 0 ? fresh : inside;
    const [dx, dy] = options[random.below(options.length)] ?? [0, 0];
    grid[(y + dy / 2) * columns + x + dx / 2] = grid[(y + dy) * columns + x + dx] = 1;
    if (fresh.length > 0) trail.push({ x: x + dx, y: y + dy });
    else trail.pop();
  }
  return grid;
}

/** Filters 0 to 2 are tunnels in closed rock, and 3 to 5 the reverse: winding islands in the open. */
export function generateMaze(random: Random, filter: number, featureSize: number): Land {
  const land = Land.around(WIDTH_PX, HEIGHT_PX);
  const tunnels = filter < 3;
  const passagePx = PASSAGE_PX[filter % 3]! * (0.6 + featureSize / 30);
  const pointsAlong = (sizePx: number) => 2 * Math.round(sizePx / passagePx / 2) + 1;
  const [columns, rows] = [pointsAlong(WIDTH_PX), pointsAlong(HEIGHT_PX)];
  const passages = interpolated(dig(random, columns, rows), columns, 1);
  const [bendX, bendY] = [noise(random, land, passagePx * 1.7), noise(random, land, passagePx * 1.7)];
  land.bounds.bordered = tunnels;
  return trace(land, (x, y) => {
    const column = (x / WIDTH_PX) * (columns - 1);
    const row = (y / HEIGHT_PX) * (rows - 1);
    const passage = passages(
      clamp(column + 0.42 * bendX(x, y), 0, columns - 1.001),
      clamp(row + 0.42 * bendY(x, y), 0, rows - 1.001),
    );
    return tunnels ? -passage - 0.15 : passage - 0.35;
  });
}
