// Draws the pictures of the built-in maps: node scripts/draw-maps.js
import fs from 'node:fs';
import { aqueduct } from './draw-maps/aqueduct.js';
import { paint } from './draw-maps/paint.js';
import { summit } from './draw-maps/summit.js';
import { tidewater } from './draw-maps/tidewater.js';

for (const design of [aqueduct, summit, tidewater]) {
  for (const [file, bytes] of Object.entries(paint(design))) {
    fs.writeFileSync(new URL(`../maps/${design.name}/${file}`, import.meta.url), bytes);
  }
}
