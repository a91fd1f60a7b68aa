import type { ContentSource } from '../../content/file.js';
import { readSprite, spritePath, type Sprite } from '../../content/sprites.js';
import { HogstepError } from '../../encoding/errors.js';
import { stencilFromPicture } from './from-image.js';
import { girder, rubber, union, type Shape } from './shapes.js';

const BUILT_IN_FRAME_PX = 160;
/** What stands in for an image that no data folder has. */
const BUILT_IN = new Map([
  ['amGirder', { draw: girder, frames: 8, sheetPx: 480 }],
  ['amRubber', { draw: rubber, frames: 4, sheetPx: 320 }],
]);

/** One frame of a sprite, drawn from (0, 0). */
export interface Frame {
  shape: Shape;
  width: number;
  height: number;
  /** The size of the image that holds all frames. */
  sheet: { width: number; height: number };
  /** How many spans it takes to go through. */
  spans: number;
}

/** A frame beyond the last one is empty. */
export function spriteFrame(content: ContentSource, theme: string, sprite: Sprite, index: number): Frame {
  const sheet = readSprite(content, sprite, theme)?.derive(stencilFromPicture);
  if (!sheet) return builtInFrame(sprite, index);
  const [width, height] = sprite.framePx ?? [sheet.width, sheet.height];
  const perColumn = Math.max(Math.floor(sheet.height / height), 1);
  const [left, top] = [Math.floor(index / perColumn) * width, (index % perColumn) * height];
  const shape: Shape = (_, row) =>
    sheet.parts[0]?.shape(top + height, (x0, x1, y) => {
      if (y < top || x1 < left || x0 >= left + width) return;
      row(Math.max(x0 - left, 0), Math.min(x1 - left, width - 1), y - top);
    });
  return { shape, width, height, sheet, spans: sheet.spans };
}

function builtInFrame(sprite: Sprite, index: number): Frame {
  const builtIn = BUILT_IN.get(sprite.image);
  if (!builtIn) {
    const problem = "is not in the match's content; give the folder that holds it with --data";
    throw new HogstepError('missing_content', `${spritePath(sprite)} ${problem}`);
  }
  const { draw, frames, sheetPx } = builtIn;
  const size = BUILT_IN_FRAME_PX;
  const shape = index >= 0 && index < frames ? draw(size / 2, size / 2, index) : union();
  return { shape, width: size, height: size, sheet: { width: sheetPx, height: sheetPx }, spans: 2 * size };
}
