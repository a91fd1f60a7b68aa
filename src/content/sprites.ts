/** The sprites that Hedgewars lets scripts turn into land. */
import type { ContentFile, ContentSource } from './file.js';

export interface Sprite {
  /** Its image in Graphics/, without `.png`. */
  image: string;
  /** The width and height of a frame. Frames run down each column. Without it, the image is one frame. */
  framePx?: readonly [number, number];
}

const whole = (name: string, image: string) => [name, { image }] as const;
const bubbles = ['Speech', 'Thought', 'Shout'].flatMap((kind) =>
  ['Corner', 'Edge', 'Tail'].map((part) => kind + part),
);

/** By Lua name, without `spr`. */
export const LAND_SPRITES: ReadonlyMap<string, Sprite> = new Map<string, Sprite>([
  ['AmGirder', { image: 'amGirder', framePx: [160, 160] }],
  ['AmRubber', { image: 'amRubber', framePx: [160, 160] }],
  ['AMAmmos', { image: 'AmmoMenu/Ammos_base', framePx: [32, 32] }],
  ['AMAmmosBW', { image: 'AmmoMenu/Ammos_bw_base', framePx: [32, 32] }],
  ['AMCorners', { image: 'AmmoMenu/Corners', framePx: [2, 2] }],
  ['AMSlot', { image: 'AmmoMenu/Slot', framePx: [32, 32] }],
  ['TurnsLeft', { image: 'AmmoMenu/TurnsLeft', framePx: [16, 16] }],
  ['FrozenAirMine', { image: 'FrozenAirMine', framePx: [32, 32] }],
  whole('Botlevels', 'botlevels'),
  whole('HHTelepMask', 'hhMask'),
  whole('IceTexture', 'icetexture'),
  whole('TargetBee', 'TargetBee'),
  ...bubbles.map((name) => whole(name, `Hedgehog/${name}`)),
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((number) => whole(`Custom${number}`, `custom${number}`)),
]);

export const spritePath = ({ image }: Sprite): string => `Graphics/${image}.png`;

/** A theme may have a girder and a rubber of its own. */
export function readSprite(source: ContentSource, sprite: Sprite, theme: string): ContentFile | undefined {
  const themed = sprite.image.startsWith('am')
    ? source.read(`Themes/${theme}/${sprite.image}.png`)
    : undefined;
  return themed ?? source.read(spritePath(sprite));
}

/** The sprites that some scripts may place or erase at any time in a match. */
export function spritesNamedIn(scripts: readonly ContentFile[]): Sprite[] {
  const words = new Set(scripts.flatMap((file) => file.derive(spriteWords)));
  const anySprite = words.has('PlaceSprite') || words.has('EraseSprite');
  const wanted = (name: string) =>
    (anySprite && words.has(`spr${name}`)) || words.has(name.replace(/^Am/, 'Place'));
  return [...LAND_SPRITES].filter(([name]) => wanted(name)).map(([, sprite]) => sprite);
}

const spriteWords = (file: ContentFile): string[] => [
  ...new Set(file.text().match(/\b(spr[A-Z]\w*|Place(Sprite|Girder|Rubber)|EraseSprite)\b/g)),
];
