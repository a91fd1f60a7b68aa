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

export interface FrameChoice {
  frame: number;
  flipX?: boolean;
  flipY?: boolean;
}

/** Hedgewars mirrors the whole sheet before it counts frames, so a flip may lead to another frame. */
function cornerOf(sheet: Frame['sheet'], width: number, height: number, choice: FrameChoice) {
  const perColumn = Math.max(Math.floor(sheet.height / height), 1);
  const [left, top] = [Math.floor(choice.frame / perColumn) * width, (choice.frame % perColumn) * height];
  return {
    left: choice.flipX ? sheet.width - left - width : left,
    top: choice.flipY ? sheet.height - top - height : top,
  };
}

/** The frame is yet to be mirrored. One beyond the last is empty. */
export function spriteFrame(
  content: ContentSource,
  theme: string,
  sprite: Sprite,
  choice: FrameChoice,
): Frame {
  const sheet = readSprite(content, sprite, theme)?.derive(stencilFromPicture);
  if (!sheet) return builtInFrame(sprite, choice);
  const [width, height] = sprite.framePx ?? [sheet.width, sheet.height];
  const { left, top } = cornerOf(sheet, width, height, choice);
  const shape: Shape = (_, row) =>
    sheet.parts[0]?.shape(top + height, (x0, x1, y) => {
      if (y < top || x1 < left || x0 >= left + width) return;
      row(Math.max(x0 - left, 0), Math.min(x1 - left, width - 1), y - top);
    });
  return { shape, width, height, sheet, spans: sheet.spans };
}

function builtInFrame(sprite: Sprite, choice: FrameChoice): Frame {
  const builtIn = BUILT_IN.get(sprite.image);
  if (!builtIn) {
    const problem = "is not in the match's content; give the folder that holds it with --data";
    throw new HogstepError('missing_content', `${spritePath(sprite)} ${problem}`);
  }
  const { draw, frames, sheetPx } = builtIn;
  const size = BUILT_IN_FRAME_PX;
  const sheet = { width: sheetPx, height: sheetPx };
  const { left, top } = cornerOf(sheet, size, size, choice);
  const index = (left / size) * (sheetPx / size) + top / size;
  const shape = index >= 0 && index < frames ? draw(size / 2, size / 2, index) : union();
  return { shape, width: size, height: size, sheet, spans: 2 * size };
}
