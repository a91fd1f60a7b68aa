/** The functions that add and remove land in the shape of a sprite. */
import { LAND_SPRITES } from '../../content/sprites.js';
import { HogstepError } from '../../encoding/errors.js';
import { isBlocked } from '../../sim/physics/collision.js';
import type { Land, Material } from '../../sim/land/land.js';
import { placed, type Shape } from '../../sim/land/shapes.js';
import { spriteFrame, type FrameChoice } from '../../sim/land/sprite-frames.js';
import { Obstacle } from '../../sim/names.js';
import { CONSTANTS } from '../constants.js';
import { SPRITES } from '../presentation-names.js';
import { declare, type Call } from './declaration.js';
import { bool, choice, int, optional } from './parameters.js';

const FUEL_PER_SPAN = 30;
/** No gear that rests on land is further from it than this. */
const REACH_PX = 32;
const [GIRDER, RUBBER] = [SPRITES.indexOf('AmGirder'), SPRITES.indexOf('AmRubber')];
const MATERIAL_FLAGS = [
  ['indestructible', CONSTANTS.lfIndestructible!],
  ['ice', CONSTANTS.lfIce!],
  ['bouncy', CONSTANTS.lfBouncy!],
  // The bits of plain land have no names of their own, but are in lfLandMask.
  ['solid', 0xa000],
] as const;

interface Request extends FrameChoice {
  x: number;
  y: number;
  sprite: number;
}

/** The materials that the arguments from `first` on name. */
function materialsFrom({ stack }: Call, first: number): Material[] {
  let flags = 0;
  for (let index = first; index <= stack.size; index++) flags |= stack.number(index);
  return MATERIAL_FLAGS.filter(([, flag]) => flags & flag).map(([material]) => material);
}

/** Undefined if any of the sprite is outside the part of the land that is played in. */
function figureFor({ world, content }: Call, request: Request) {
  const name = SPRITES[request.sprite]!;
  const sprite = LAND_SPRITES.get(name);
  if (!sprite) throw new HogstepError('bad_argument', `spr${name} cannot be made into land`);
  const frame = spriteFrame(content, world.environment.theme, sprite, request);
  world.work += frame.spans * FUEL_PER_SPAN + ((frame.width * frame.height) >> 2);
  const corner = { left: request.x - (frame.width >> 1), top: request.y - (frame.height >> 1) };
  const { left, right, top, height } = world.land.bounds;
  let inside = true;
  placed(frame.shape, frame.width, frame.height, { ...request, left: corner.left, top: 0 })(
    frame.height,
    (x0, x1, y) => {
      inside &&= x0 > left && x1 < right && corner.top + y > top && corner.top + y < height;
    },
  );
  const shape = placed(frame.shape, frame.width, frame.height, { ...request, ...corner });
  return inside ? { ...frame, ...corner, shape } : undefined;
}

function place(
  call: Call,
  request: Request,
  materials: Material[],
  mode: 'over' | 'behind' | 'ifFree',
): boolean {
  const { world } = call;
  const { bounds } = world.land;
  const figure = figureFor(call, request);
  if (!figure) return false;
  let blocked = false;
  if (mode === 'ifFree') {
    world.work += figure.height * world.gears.byId.size;
    figure.shape(
      bounds.height,
      (x0, x1, y) => (blocked ||= isBlocked(world, Obstacle.all, undefined, x0, y, x1, y)),
    );
  }
  if (blocked) return false;
  world.land.stamp(figure.shape, materials, mode === 'behind');
  // Hedgewars reports the middle of the whole sheet of frames, as far as it lies on the land.
  const middle = (start: number, size: number, min: number, max: number) =>
    start + ((Math.min(start + size, max) - Math.max(start, min)) >> 1);
  const x = middle(figure.left, figure.sheet.width, bounds.left, bounds.width);
  const y = middle(figure.top, figure.sheet.height, bounds.top, bounds.height);
  world.raise('SpritePlacement', request.sprite, x, y);
  if (request.sprite === GIRDER) world.raise('GirderPlacement', request.frame, x, y);
  if (request.sprite === RUBBER) world.raise('RubberPlacement', request.frame, x, y);
  return true;
}

/** The part of a shape that is land of any of some materials. */
function within(land: Land, shape: Shape, materials: Material[]): Shape {
  const matches = (x: number, y: number) => materials.some((name) => land.planes[name].get(x, y));
  return (height, row) =>
    shape(height, (x0, x1, y) => {
      for (let start = x0, end = x0; start <= x1; start = ++end) {
        while (end <= x1 && matches(end, y)) end++;
        if (end > start) row(start, end - 1, y);
      }
    });
}

const spot = [int('x'), int('y')] as const;
const picture = [...spot, choice('sprite', SPRITES.length), int('frame')] as const;
const flips = [optional(bool('flipHoriz')), optional(bool('flipVert'))] as const;

export const SPRITE_FUNCTIONS = [
  declare(
    'PlaceGirder',
    {
      doc: 'Builds a girder where no land or resting gear is in the way. Frames 0 to 3 are short, and 4 to 7 long.',
      takes: [...spot, int('frame')],
      gives: ['placed'],
      ifMissing: false,
    },
    (call, x, y, frame) => place(call, { x, y, sprite: GIRDER, frame }, [], 'ifFree'),
  ),
  declare(
    'PlaceRubber',
    {
      doc: 'Builds a rubber band, with a frame from 0 to 3, where no land or resting gear is in the way.',
      takes: [...spot, int('frame')],
      gives: ['placed'],
      ifMissing: false,
    },
    (call, x, y, frame) => place(call, { x, y, sprite: RUBBER, frame }, ['bouncy'], 'ifFree'),
  ),
  declare(
    'PlaceSprite',
    {
      doc: 'Makes land in the shape of a sprite, over what is there or behind it. Land flags follow.',
      differs:
        "The tint has no effect, as peers share only the land's shape and material. A sprite other than a girder or rubber needs its image in a data folder, as hogstep has none of Hedgewars' art.",
      takes: [...picture, optional(int('tint')), optional(bool('behind')), ...flips],
      variadic: true,
      gives: ['placed'],
      ifMissing: false,
    },
    (call, x, y, sprite, frame, _tint, behind, flipX, flipY) =>
      place(call, { x, y, sprite, frame, flipX, flipY }, materialsFrom(call, 9), behind ? 'behind' : 'over'),
  ),
  declare(
    'EraseSprite',
    {
      doc: 'Removes land of any kind in the shape of a sprite. Land flags follow: it can remove only land that has one, or only the flags.',
      takes: [...picture, optional(bool('eraseOnLFMatch')), optional(bool('onlyEraseLF')), ...flips],
      variadic: true,
    },
    (call, x, y, sprite, frame, onlyMatching, onlyFlags, flipX, flipY) => {
      const { world } = call;
      const materials = materialsFrom(call, 9);
      const figure = figureFor(call, { x, y, sprite, frame, flipX, flipY });
      if (!figure) return;
      if (onlyMatching) world.work += 4 * figure.width * figure.height;
      const shape = onlyMatching ? within(world.land, figure.shape, materials) : figure.shape;
      world.land.erase(shape, onlyFlags && !materials.includes('solid') ? materials : undefined);
      // What rested on it must find out that it is gone.
      const [left, right] = [figure.left - REACH_PX, figure.left + figure.width + REACH_PX];
      const near = world.gears
        .all()
        .filter(
          (gear) => gear.x >= left && gear.x <= right && Math.abs(gear.y - y) <= figure.height + REACH_PX,
        );
      world.work += world.gears.byId.size;
      for (const gear of near) world.gears.wake(gear);
    },
  ),
];
