import { ERASES, STARTS_STROKE, type DrawnPoint } from '../../content/drawing.js';
import { clamp } from '../../sim/angles.js';
import { isBlocked } from '../../sim/physics/collision.js';
import { Obstacle } from '../../sim/names.js';
import type { World } from '../../sim/world.js';
import { declare, type Call } from './declaration.js';
import { bool, int, optional } from './parameters.js';
import { SPRITE_FUNCTIONS } from './sprites.js';

const coordinate = (given: number) => clamp(given, -32768, 32767);

function print(world: World, ...lines: (string | number)[]): void {
  for (const line of lines) world.emit({ type: 'console', text: String(line) });
}

/** Once the land is built, it does nothing. */
export function addPoint({ world, setup }: Call, point: DrawnPoint): void {
  if (!setup) return;
  const last = (point.flags & STARTS_STROKE ? point : setup.points.at(-1)) ?? point;
  world.work += 5000 + 20 * (Math.abs(point.x - last.x) + Math.abs(point.y - last.y));
  setup.points.push(point);
}

export const LAND_FUNCTIONS = [
  declare(
    'AddPoint',
    {
      doc: 'In onGameInit, with `MapGen = mgDrawn`: a width from 0 to 63 starts a stroke, and none continues it. Points before the first stroke go to onSpecialPoint.',
      takes: [int('x'), int('y'), optional(int('width')), optional(bool('erase'))],
    },
    (call, x, y, width, erase) => {
      const flags = width === undefined ? 0 : STARTS_STROKE | (width & 0x7f) | (erase ? ERASES : 0);
      addPoint(call, { x: coordinate(x), y: coordinate(y), flags });
    },
  ),
  declare(
    'FlushPoints',
    { doc: 'Ends a drawing. Points are kept as they come, so it is optional.' },
    () => {},
  ),
  ...SPRITE_FUNCTIONS,
  declare(
    'StartGhostPoints',
    { doc: 'Announces on the console a racing line of `count` points.', takes: [int('count')] },
    ({ world }, count) => print(world, 'GHOST_POINTS', count),
  ),
  declare(
    'DumpPoint',
    { doc: 'Writes a point of a racing line to the console.', takes: [int('x'), int('y')] },
    ({ world }, x, y) => print(world, x, y),
  ),
  declare(
    'TestRectForObstacle',
    {
      doc: 'Whether a rectangle holds land or, unless `landOnly`, a resting gear. All beyond a border counts as land.',
      takes: [int('x1'), int('y1'), int('x2'), int('y2'), bool('landOnly')],
      gives: ['blocked'],
    },
    ({ world }, x1, y1, x2, y2, landOnly) => {
      const [left, right] = [coordinate(Math.min(x1, x2)), coordinate(Math.max(x1, x2))];
      const [top, bottom] = [coordinate(Math.min(y1, y2)), coordinate(Math.max(y1, y2))];
      const { width, height } = world.land.bounds;
      const words = (Math.min(right - left, width) >> 5) + 1;
      world.work += words * Math.min(bottom - top, height) + (world.gears.byId.size >> 2);
      if (landOnly) return world.land.blocks(left, top, right, bottom);
      return isBlocked(world, Obstacle.all, undefined, left, top, right, bottom);
    },
  ),
  declare(
    'MapHasBorder',
    { doc: 'Whether walls and a roof close the map.', takes: [], gives: ['bordered'] },
    ({ world }) => world.land.bounds.bordered,
  ),
];
