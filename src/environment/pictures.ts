/** A match as arrays: the coarse land that a learner observes, and the picture that a person looks at. */
import type { ContentSource } from '../content/file.js';
import type { LandView, Match } from '../match/index.js';
import { Raster } from '../picture/raster.js';
import { overview, Scene } from '../picture/scene.js';
import { sceneryOf } from '../rules/index.js';

/**
 * The part of the land that is played in, as a byte for each cell: 1 where its middle is solid. The Python
 * package's `Land.grid` takes the same points, so that what was learnt here can play on a server.
 */
export function landGrid(land: LandView, { rows, columns }: { rows: number; columns: number }): Uint8Array {
  const middles = (from: number, end: number, count: number) =>
    Int32Array.from({ length: count }, (_, cell) => from + ((2 * cell + 1) * (end - from)) / (2 * count));
  const [xs, ys] = [middles(land.left, land.right + 1, columns), middles(land.top, land.height, rows)];
  const grid = new Uint8Array(rows * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) grid[at++] = land.isSolid(xs[column]!, ys[row]!) ? 1 : 0;
  }
  return grid;
}

/** Gives a function that draws the whole match as it then stands, as red, green and blue bytes. */
export function painterOf(match: Match, art: ContentSource): (width: number, height: number) => Uint8Array {
  const scene = new Scene(sceneryOf(match), match.view().theme, {
    read: (path) => match.bundle.read(path) ?? art.read(path),
  });
  return (width, height) => {
    const [view, raster] = [match.view(), new Raster(width, height)];
    scene.draw(raster, view, overview(view, raster));
    return new Uint8Array(raster.data.buffer);
  };
}
