import type { ContentFile } from '../../content/file.js';
import { decodeImage } from '../../content/image.js';
import { Land, type Material } from './land.js';
import { box } from './shapes.js';

const MIN_SIDE_PX = 64;

function sideFor(sizePx: number): number {
  let side = MIN_SIDE_PX;
  while (side < sizePx) side *= 2;
  return side;
}

/** The image stands on the water, in the middle of land whose sides are powers of two. */
function paint(file: ContentFile, materialOf: (rgba: number) => Material | undefined): Land {
  const image = decodeImage(file);
  const [width, height] = [sideFor(image.width), sideFor(image.height)];
  const [left, top] = [(width - image.width) >> 1, height - image.height];
  const land = new Land({ width, height, left, right: left + image.width - 1, top, bordered: false });
  const row = new Uint32Array(image.width);
  for (let y = 0; y < image.height; y++) {
    image.readRow(y, row);
    for (let start = 0, end = 0; start < image.width; start = end) {
      const material = materialOf(row[start]!);
      while (end < image.width && materialOf(row[end]!) === material) end++;
      if (material) land.fill(box(left + start, top + y, left + end - 1, top + y), material);
    }
  }
  return land;
}

function maskMaterial(rgba: number): Material | undefined {
  if ((rgba & 0xff) === 0) return undefined;
  const colour = rgba >>> 8;
  if (colour === 0xff0000) return 'indestructible';
  if (colour === 0x0000ff) return 'ice';
  return colour === 0x00ff00 ? 'bouncy' : 'solid';
}

export const landFromPicture = (file: ContentFile): Land =>
  paint(file, (rgba) => ((rgba & 0xff) === 0 ? undefined : 'solid'));

export const landFromMask = (file: ContentFile): Land => paint(file, maskMaterial);
