import type { ContentFile } from '../../content/file.js';
import { decodeImage, type Image } from '../../content/image.js';
import { Land, type Material } from './land.js';
import { box, placed, type Placement, type Shape } from './shapes.js';

const MAX_STENCIL_SIDE_PX = 2048;

type MaterialOf = (rgba: number) => Material | undefined;

const pictureMaterial: MaterialOf = (rgba) => ((rgba & 0xff) === 0 ? undefined : 'solid');

/** By which of red, green and blue are present at all. A mix of two is empty. */
const MASK_MATERIALS = [
  'solid',
  'ice',
  'bouncy',
  undefined,
  'indestructible',
  undefined,
  undefined,
  'solid',
] as const;

const maskMaterial: MaterialOf = (rgba) =>
  (rgba & 0xff) === 0
    ? undefined
    : MASK_MATERIALS[(rgba & 0xff000000 ? 4 : 0) | (rgba & 0xff0000 ? 2 : 0) | (rgba & 0xff00 ? 1 : 0)];

function eachRun(
  image: Image,
  materialOf: MaterialOf,
  visit: (x0: number, x1: number, y: number, material: Material) => void,
): void {
  const row = new Uint32Array(image.width);
  for (let y = 0; y < image.height; y++) {
    image.readRow(y, row);
    for (let start = 0, end = 0; start < image.width; start = end) {
      const material = materialOf(row[start]!);
      while (end < image.width && materialOf(row[end]!) === material) end++;
      if (material) visit(start, end - 1, y, material);
    }
  }
}

function paint(file: ContentFile, materialOf: MaterialOf): Land {
  const image = decodeImage(file);
  const land = Land.around(image.width, image.height);
  const { left, top } = land.bounds;
  eachRun(image, materialOf, (x0, x1, y, material) =>
    land.fill(box(left + x0, top + y, left + x1, top + y), material),
  );
  return land;
}

export const landFromPicture = (file: ContentFile): Land => paint(file, pictureMaterial);

export const landFromMask = (file: ContentFile): Land => paint(file, maskMaterial);

/** An image that land was shaped after, by its path in a data folder and its top left corner. */
export interface PlacedPicture {
  path: string;
  left: number;
  top: number;
  flipX?: boolean;
  /** It shows only where there was no land before it. */
  behind?: boolean;
}

/** A small image as shapes that can be put anywhere. */
export interface Stencil {
  width: number;
  height: number;
  parts: { material: Material; shape: Shape }[];
  /** How many spans its shapes have, which is what it costs to use. */
  spans: number;
}

function cut(file: ContentFile, materialOf: MaterialOf): Stencil {
  const image = decodeImage(file, MAX_STENCIL_SIDE_PX);
  const runs = new Map<Material, number[]>();
  let spans = 0;
  eachRun(image, materialOf, (x0, x1, y, material) => {
    if (!runs.has(material)) runs.set(material, []);
    runs.get(material)!.push(x0, x1, y);
    spans++;
  });
  const parts = Array.from(runs, ([material, list]) => {
    const values = Uint16Array.from(list);
    const shape: Shape = (height, row) => {
      for (let at = 0; at < values.length && values[at + 2]! < height; at += 3) {
        row(values[at]!, values[at + 1]!, values[at + 2]!);
      }
    };
    return { material, shape };
  });
  return { width: image.width, height: image.height, parts, spans };
}

export const stencilFromPicture = (file: ContentFile): Stencil => cut(file, pictureMaterial);

export const stencilFromMask = (file: ContentFile): Stencil => cut(file, maskMaterial);

export function stampStencil(
  land: Land,
  { width, height, parts }: Stencil,
  to: Placement,
  behind = false,
): void {
  for (const { material, shape } of parts) land.stamp(placed(shape, width, height, to), [material], behind);
}
