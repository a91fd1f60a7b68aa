import type { ContentSource } from '../client/index.js';
import type { Pen } from './pen.js';
import { emptyBitmap, type Bitmap } from './surface.js';
import { loadTexture, type Texture } from './textures.js';

const FRAME_PX = 32;
/** A script can name any number of hats. */
const MAX_KEPT = 500;

/** The first frame of an image. A hat may have a second layer beside its frames, which takes the clan's colour. */
function firstFrame(texture: Texture, color: number | undefined): Bitmap {
  const tintedAt = texture.width > 2 * FRAME_PX ? 2 * FRAME_PX : texture.height === FRAME_PX ? FRAME_PX : 0;
  const isTinted = color !== undefined && tintedAt > 0 && texture.width > tintedAt;
  const bitmap = emptyBitmap(FRAME_PX, FRAME_PX);
  for (let y = 0; y < Math.min(FRAME_PX, texture.height); y++) {
    for (let x = 0; x < Math.min(FRAME_PX, texture.width); x++) {
      const [base, layer] = [texture.at(x, y), isTinted ? texture.at(x + tintedAt, y) : 0];
      const over = (layer & 0xff) / 255;
      const under = ((base & 0xff) / 255) * (1 - over);
      const channels = [24, 16, 8].map((shift) => {
        const tinted = (((layer >>> shift) & 0xff) * (((color ?? 0) >> (shift - 8)) & 0xff)) / 255;
        return (tinted * over + ((base >>> shift) & 0xff) * under) / (over + under);
      });
      bitmap.data.set([...channels, (over + under) * 255], (y * FRAME_PX + x) * 4);
    }
  }
  return bitmap;
}

/** The hats and graves of the data folders. A source may gain a file later, as one that downloads does. */
export class Wardrobe {
  /** Undefined for an image that is damaged. */
  private readonly frames = new Map<string, Bitmap | undefined>();

  constructor(private readonly art: ContentSource) {}

  /** Draws it around the pen's origin. False if there is no such image. */
  draw(pen: Pen, kind: 'Hats' | 'Graves', name: string, color?: number): boolean {
    const path = `Graphics/${kind}/${name}.png`;
    const key = `${path} ${color}`;
    if (!this.frames.has(key) && this.has(path)) {
      if (this.frames.size >= MAX_KEPT) this.frames.clear();
      const texture = loadTexture(this.art, path);
      this.frames.set(key, texture && firstFrame(texture, color));
    }
    const frame = this.frames.get(key);
    if (frame) pen.stamp(frame);
    return frame !== undefined;
  }

  private has(path: string): boolean {
    try {
      return this.art.read(path) !== undefined;
    } catch {
      // A name that a script made up may be no path at all.
      return false;
    }
  }
}
