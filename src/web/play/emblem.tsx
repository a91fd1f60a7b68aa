import { emblemOf } from '../../picture/art/emblems.js';
import { cssColor, lighter } from '../../picture/surface.js';

/** A clan's shape, in its colour, as the tags of its hogs have it. */
export function Emblem({ clan, color }: { clan: number; color: number }) {
  const { name, points } = emblemOf(clan);
  return (
    <svg class="emblem" viewBox="-6.5 -6.5 13 13" role="img" aria-label={name}>
      <polygon
        points={points.map((value) => value.toFixed(1)).join(' ')}
        fill={cssColor(lighter(color, 0.35))}
      />
    </svg>
  );
}
