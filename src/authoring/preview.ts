import { Match, sceneryOf } from '../rules/index.js';
import type { DataFolders } from '../node/folders/data-folders.js';
import { Raster } from '../picture/raster.js';
import { overview, Scene } from '../picture/scene.js';

/** A PNG of a map's land as a match begins, twice as wide as it is high. */
export function previewOf(folders: DataFolders, map: string, width: number): Uint8Array {
  const { settings, content } = folders.forMatch({ map, teams: [{ hogs: 1 }, { hogs: 1 }] });
  const match = Match.create(settings, content);
  const view = { ...match.view(), hogs: [], gears: [] };
  const raster = new Raster(width, Math.ceil(width / 2));
  new Scene(sceneryOf(match), view.theme, content).draw(raster, view, overview(view, raster), {
    labels: false,
  });
  return raster.png();
}
