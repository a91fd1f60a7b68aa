/** Each clan has a shape as well as a colour, for those who can't tell the colours apart. */
import { arc, star } from '../shapes.js';

const EMBLEMS: readonly { name: string; points: readonly number[] }[] = [
  { name: 'circle', points: arc(0, 0, 4.6, 4.6) },
  { name: 'triangle', points: [0, -5, 5.4, 4.4, -5.4, 4.4] },
  { name: 'square', points: [-4.2, -4.2, 4.2, -4.2, 4.2, 4.2, -4.2, 4.2] },
  { name: 'star', points: star(0, 0, 0.4, 6, 2.6, 5).points },
  { name: 'diamond', points: [0, -5.8, 4.2, 0, 0, 5.8, -4.2, 0] },
  {
    name: 'cross',
    points: [-2, -5, 2, -5, 2, -2, 5, -2, 5, 2, 2, 2, 2, 5, -2, 5, -2, 2, -5, 2, -5, -2, -2, -2],
  },
  { name: 'hourglass', points: [-4.6, -5, 4.6, -5, 1, 0, 4.6, 5, -4.6, 5, -1, 0] },
  { name: 'bolt', points: [2.5, -6, 1, -1.2, 4.6, -1.2, -2.5, 6, -1, 1.2, -4.6, 1.2] },
];

/** Its points lie within 6 of the origin. */
export const emblemOf = (clan: number) => EMBLEMS[clan % EMBLEMS.length]!;
