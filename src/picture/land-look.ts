import type { ContentSource, LandView, Scenery, Theme } from '../client/index.js';
import { darker, emptyBitmap, mix, type Bitmap } from './surface.js';
import { beamTexture, loadTexture, opaque, soilTexture, turfTexture, type Texture } from './textures.js';

/** The side of a patch, in samples. */
export const PATCH_SIDE = 64;
/** A pixel's colour depends on the land up to this far away. */
export const REACH_PX = 16;
const RIM_PX = 4;
const OUTLINE = 0x20181400;
const SNOW = 0xf2f8ff;

type Picture = Scenery['pictures'][number] & { texture: Texture };

/** Lays 0xRRGGBBAA over 0xRRGGBB. */
const over = (below: number, pixel: number) =>
  (pixel & 0xff) === 0xff ? pixel >>> 8 : mix(below, pixel >>> 8, (pixel & 0xff) / 255);

/** Whether each cell of a square has a set cell within `reach` of it. */
function spread(cells: Uint8Array, side: number, reach: number): Uint8Array {
  const near = new Uint8Array(cells.length);
  for (let at = side * reach; at < cells.length - side * reach; at++) {
    const inner = cells[at - 1]! & cells[at + 1]! & cells[at - side]! & cells[at + side]!;
    if (!cells[at] || inner) continue;
    for (let dy = -reach; dy <= reach; dy++) {
      const half = Math.round(Math.sqrt(reach * reach - dy * dy));
      near.fill(1, Math.max(at + dy * side - half, 0), at + dy * side + half + 1);
    }
  }
  return near;
}

/** The colours of a match's land: its pictures and textures, and the scars of play. */
export class LandLook {
  private readonly pictures: Picture[];
  private readonly soil: Texture;
  private readonly turf: Texture;
  private readonly back: Texture | undefined;
  private readonly beams = {
    solid: beamTexture(0xc8743a),
    indestructible: beamTexture(0x6d7486),
    ice: beamTexture(0xb4e2f7),
    bouncy: beamTexture(0xe668b4),
  };

  constructor(
    private readonly scenery: Scenery,
    private readonly theme: Theme,
    art: ContentSource,
  ) {
    const paths = new Set(scenery.pictures.map(({ path }) => path));
    const textures = new Map([...paths].map((path) => [path, loadTexture(art, path)]));
    this.pictures = scenery.pictures.flatMap((picture) => {
      const texture = textures.get(picture.path);
      return texture ? [{ ...picture, texture }] : [];
    });
    this.soil = loadTexture(art, `Themes/${theme.name}/LandTex.png`) ?? soilTexture(theme);
    this.turf = loadTexture(art, `Themes/${theme.name}/Border.png`) ?? turfTexture(theme);
    this.back = loadTexture(art, `Themes/${theme.name}/LandBackTex.png`);
  }

  /** A square of land, sampled at every `step` pixels. Undefined if there is nothing to see in it. */
  paint(land: LandView, left: number, top: number, step: number, samples = PATCH_SIDE): Bitmap | undefined {
    const margin = Math.ceil(RIM_PX / step);
    const side = samples + 2 * margin;
    const [solid, dug] = [new Uint8Array(side * side), new Uint8Array(side * side)];
    for (let row = 0, at = 0; row < side; row++) {
      for (let column = 0; column < side; column++, at++) {
        const [x, y] = [left + (column - margin) * step, top + (row - margin) * step];
        if (land.isSolid(x, y)) solid[at] = 1;
        else if (this.scenery.built.isSolid(x, y)) dug[at] = 1;
      }
    }
    const span = samples * step;
    const pictures = this.pictures.filter(
      ({ texture, ...at }) =>
        at.left < left + span &&
        at.left + texture.width > left &&
        at.top < top + span &&
        at.top + texture.height > top,
    );
    if (!solid.includes(1) && !dug.includes(1) && pictures.length === 0) return undefined;
    const rim = spread(dug, side, Math.max(margin - 1, 1));
    const bitmap = emptyBitmap(samples, samples);
    const pixels = new DataView(bitmap.data.buffer);
    for (let row = 0; row < samples; row++) {
      for (let column = 0; column < samples; column++) {
        const [x, y] = [left + column * step, top + row * step];
        const at = (row + margin) * side + column + margin;
        let pixel;
        if (solid[at]) {
          const onEdge = !(solid[at - 1]! & solid[at + 1]! & solid[at - side]! & solid[at + side]!);
          pixel = opaque(this.solidColor(land, pictures, x, y, rim[at] === 1, onEdge));
        } else {
          pixel = dug[at] ? this.hollowPixel(pictures, x, y) : this.decoration(pictures, x, y);
          // A soft outline hides the steps of a slope.
          const touching = solid[at - 1]! + solid[at + 1]! + solid[at - side]! + solid[at + side]!;
          if (touching > 0 && (pixel & 0xff) === 0) pixel = OUTLINE + Math.min(touching * 0x60, 0xff);
        }
        pixels.setUint32((row * samples + column) * 4, pixel);
      }
    }
    return bitmap;
  }

  private solidColor(land: LandView, pictures: Picture[], x: number, y: number, rim: boolean, edge: boolean) {
    const { ground, built } = this.scenery;
    const material = land.materialAt(x, y)!;
    const original = built.materialAt(x, y);
    if (rim && original && material !== 'indestructible') return darker(this.theme.border, edge ? 0.45 : 0.1);
    const grown = ground.isSolid(x, y);
    const pictured = original ? this.picturePixel(pictures, x, y, grown) : 0;
    if (pictured & 0xff || grown) {
      const color = pictured & 0xff ? pictured >>> 8 : this.groundColor(x, y);
      const frozen = material === 'ice' && original !== 'ice';
      return frozen ? mix(color, 0xc8ecff, 0.7) : color;
    }
    if (!original && this.theme.snow && material === 'solid') return SNOW;
    const beam = this.beams[material].at(x, y) >>> 8;
    return edge ? darker(beam, 0.55) : beam;
  }

  private groundColor(x: number, y: number): number {
    const { ground } = this.scenery;
    // The light comes from the upper left.
    const shade = ground.isSolid(x + 6, y + 2) ? (ground.isSolid(x + 15, y + 5) ? 0 : 0.1) : 0.22;
    const inner = y + 5 >= ground.height ? 0 : shade;
    const soil = mix(darker(this.soil.at(x, y) >>> 8, inner), 0xfff0d0, ground.isSolid(x - 6, y) ? 0 : 0.16);
    const depth = (direction: number) => {
      const isOpen = (by: number) =>
        y + direction * by < ground.height && !ground.isSolid(x, y + direction * by);
      if (!isOpen(REACH_PX) && !isOpen(REACH_PX / 2)) return undefined;
      let by = 1;
      while (!isOpen(by)) by++;
      return by - 1;
    };
    const below = depth(-1);
    if (below !== undefined) return over(soil, this.turf.at(x, below));
    const above = depth(1);
    return above === undefined ? soil : over(soil, this.turf.at(x, 2 * REACH_PX - 1 - above));
  }

  /** The wall that a crater lays bare. */
  private hollowPixel(pictures: Picture[], x: number, y: number): number {
    if (!this.scenery.ground.isSolid(x, y)) return 0;
    if (this.back) return this.back.at(x, y);
    // A picture may show a bridge or a tree, which have no wall behind them.
    if (this.picturePixel(pictures, x, y, true) & 0xff) return 0;
    return ((darker(this.soil.at(x, y) >>> 8, 0.55) << 8) | 0xb0) >>> 0;
  }

  /** What a picture shows where its mask has no land. */
  private decoration(pictures: Picture[], x: number, y: number): number {
    return pictures.length > 0 ? this.picturePixel(pictures, x, y, false) : 0;
  }

  private picturePixel(pictures: Picture[], x: number, y: number, grown: boolean): number {
    let found = 0;
    for (const { texture, left, top, flipX, behind } of pictures) {
      const [u, v] = [x - left, y - top];
      if (u < 0 || v < 0 || u >= texture.width || v >= texture.height || (behind && (grown || found)))
        continue;
      const pixel = texture.at(flipX ? texture.width - 1 - u : u, v);
      if (pixel & 0xff) found = pixel;
    }
    return found;
  }
}
