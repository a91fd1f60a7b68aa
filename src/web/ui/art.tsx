/** The game's own sprites as SVG, and the pictures of maps. All of it is decoration, which screen readers skip. */
import { useState } from 'preact/hooks';
import { hogSprite } from '../../picture/art/hog.js';
import { INK, type Shape, type Sprite } from '../../picture/shapes.js';
import { cssColor } from '../../picture/surface.js';
import { artUrl } from '../downloads.js';

const OUTLINE_PX = 2.2;

const pointsOf = ({ points }: Shape) => points.map((value) => value.toFixed(1)).join(' ');

export function Flat({ shape }: { shape: Shape }) {
  const [points, color] = [pointsOf(shape), cssColor(shape.color)];
  if (shape.width === undefined) return <polygon points={points} fill={color} />;
  return <polyline points={points} fill="none" stroke={color} stroke-width={shape.width} />;
}

/** With one dark outline around the whole, as on the canvas. */
export function Figure({ sprite, transform }: { sprite: Sprite; transform?: string }) {
  const outlines = sprite.map(({ points, width }) => ({
    points: width === undefined ? [...points, points[0]!, points[1]!] : points,
    color: INK,
    width: (width ?? 0) + OUTLINE_PX,
  }));
  return (
    <g transform={transform} stroke-linecap="round" stroke-linejoin="round">
      {[...outlines, ...sprite].map((shape) => (
        <Flat shape={shape} />
      ))}
    </g>
  );
}

/** A sprite of up to 36 pixels across. */
export const Icon = ({ sprite }: { sprite: Sprite }) => (
  <svg class="icon" viewBox="-19 -19 38 38" aria-hidden="true">
    <Figure sprite={sprite} />
  </svg>
);

export const HogIcon = ({ color }: { color: number }) => <Icon sprite={hogSprite(color)} />;

/** An image from the server's data folders, or nothing if they lack it. */
export function Art({ path, look }: { path: string; look?: string }) {
  const [missing, setMissing] = useState<string>();
  if (missing === path) return null;
  return <img class={look} alt="" loading="lazy" src={artUrl(path)} onError={() => setMissing(path)} />;
}

/** A map's own picture. Generated land, and a map that has none, get a hill. */
export const Thumbnail = ({ map }: { map: string | null }) => (
  <span class="thumbnail">{map !== null && <Art path={`Maps/${map}/preview.png`} />}</span>
);
