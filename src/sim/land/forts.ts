import { isPlainName, type ContentFile, type ContentSource } from '../../content/file.js';
import { stampStencil, stencilFromPicture, type PlacedPicture } from './from-image.js';
import { Land } from './land.js';
import { box, disc, placed, stroke, union } from './shapes.js';

const FORT_PX = 1024;
const HEIGHT_PX = 1200;

/** A keep on a rock, with a tower on either side. It has ledges for 64 hogs. */
function buildKeep(land: Land, left: number, flipX: boolean): void {
  const at = (shape: ReturnType<typeof box>) =>
    placed(shape, FORT_PX, FORT_PX, { left, top: land.bounds.height - FORT_PX, flipX });
  const tower = (x0: number, x1: number, top: number) => {
    const merlons = [x0 - 24, x1 + 2].map((x) => box(x, top - 26, x + 22, top));
    land.fill(at(union(box(x0, top, x1, 900), box(x0 - 24, top, x1 + 24, top + 36), ...merlons)));
    for (let y = top + 90; y < 800; y += 130)
      land.carve(at(stroke({ x: x0 + 56, y: y + 20 }, { x: x1 - 56, y: y + 20 }, 34)));
  };
  land.fill(at(union(stroke({ x: 150, y: 1010 }, { x: 874, y: 1010 }, 140), box(200, 660, 824, 900))));
  tower(90, 270, 380);
  tower(370, 650, 170);
  tower(750, 930, 510);
  land.fill(at(union(box(270, 500, 370, 522), box(650, 330, 760, 352), box(930, 720, 1010, 740))));
  land.carve(at(union(disc(320, 800, 36), disc(700, 800, 36))));
}

/** A fort faces right in its L image. One that faces left is its R image, or else the L image mirrored. */
function installed(
  content: ContentSource,
  name: string,
  facesLeft: boolean,
): [ContentFile, boolean] | undefined {
  if (!isPlainName(name)) return undefined;
  const own = facesLeft ? content.read(`Forts/${name}R.png`) : undefined;
  const file = own ?? content.read(`Forts/${name}L.png`);
  return file && [file, facesLeft && !own];
}

/** Gives each clan an equal share of the width, with its fort in the middle. */
export function buildForts(
  content: ContentSource,
  forts: readonly string[],
  featureSize: number,
  pictures: PlacedPicture[] = [],
): Land {
  const share = FORT_PX + 60 + 20 * featureSize;
  const land = Land.around(share * Math.max(forts.length, 1), HEIGHT_PX);
  forts.forEach((name, clan) => {
    const centre = land.bounds.left + share * clan + share / 2;
    const facesLeft = clan >= forts.length / 2;
    const [file, flipX] = installed(content, name, facesLeft) ?? [];
    if (!file) return buildKeep(land, centre - FORT_PX / 2, facesLeft);
    const stencil = file.derive(stencilFromPicture);
    const place = { left: centre - (stencil.width >> 1), top: land.bounds.height - stencil.height, flipX };
    stampStencil(land, stencil, place);
    pictures.push({ path: file.path, ...place });
  });
  return land;
}
