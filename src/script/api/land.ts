import { clamp } from '../../sim/angles.js';
import { isBlocked } from '../../sim/gears/collision.js';
import { girder } from '../../sim/land/shapes.js';
import { Obstacle } from '../../sim/names.js';
import { declare } from './declaration.js';
import { bool, choice, int, optional } from './parameters.js';

const MAX_PEN_WIDTH = 63;
const GIRDER_FUEL = 5000;
const coordinate = (given: number) => clamp(given, -32768, 32767);

export const LAND_FUNCTIONS = [
  declare(
    'AddPoint',
    {
      doc: 'In onGameInit, with `MapGen = mgDrawn`: a width from 0 to 63 starts a stroke, and none continues it.',
      takes: [int('x'), int('y'), optional(int('width')), optional(bool('erase'))],
    },
    ({ world, setup }, x, y, width, erase) => {
      if (!setup) return;
      const pen =
        width === undefined ? null : { width: clamp(width, 0, MAX_PEN_WIDTH), erase: erase ?? false };
      const point = { x: coordinate(x), y: coordinate(y), pen };
      const last = (pen ? point : setup.points.at(-1)) ?? point;
      world.work += 5000 + 20 * (Math.abs(point.x - last.x) + Math.abs(point.y - last.y));
      setup.points.push(point);
    },
  ),
  declare(
    'FlushPoints',
    { doc: 'Ends a drawing. Points are kept as they come, so it is optional.' },
    () => {},
  ),
  declare(
    'PlaceGirder',
    {
      doc: 'Builds a girder where no land is in the way. Frames 0 to 3 are short, and 4 to 7 long.',
      takes: [int('x'), int('y'), choice('frame', 8)],
      gives: ['placed'],
    },
    ({ world }, x, y, frame) => {
      world.work += GIRDER_FUEL;
      const { width, height } = world.land.bounds;
      const shape = girder(x, y, frame);
      if (x < 0 || y < 0 || x >= width || y >= height || world.land.overlaps(shape)) return false;
      world.land.fill(shape);
      world.raise('GirderPlacement', frame, x, y);
      return true;
    },
  ),
  declare(
    'TestRectForObstacle',
    {
      doc: 'Whether a rectangle holds land or, unless `landOnly`, a resting gear.',
      takes: [int('x1'), int('y1'), int('x2'), int('y2'), bool('landOnly')],
      gives: ['blocked'],
    },
    ({ world }, x1, y1, x2, y2, landOnly) => {
      const [left, right] = [coordinate(Math.min(x1, x2)), coordinate(Math.max(x1, x2))];
      const [top, bottom] = [coordinate(Math.min(y1, y2)), coordinate(Math.max(y1, y2))];
      world.work += (((right - left) >> 5) + 1) * (bottom - top) + (world.gears.byId.size >> 2);
      if (landOnly) return world.land.solid.any(left, top, right, bottom);
      return isBlocked(world, Obstacle.all, undefined, left, top, right, bottom);
    },
  ),
  declare(
    'MapHasBorder',
    { doc: 'Whether walls and a roof close the map.', gives: ['bordered'] },
    ({ world }) => world.land.bounds.bordered,
  ),
];
