/** Which folder or package a path is read from. */
import { fileURLToPath } from 'node:url';
import { ContentFile, contentPath, fileNamesIn, type ContentSource } from '../../content/file.js';
import { MAP_FILES } from '../../content/map.js';
import { foldName } from '../../content/package.js';
import { HogstepError } from '../../encoding/errors.js';
import { DiskCache, DiskFolder, mounted, type Layer } from './disk-folder.js';
import { overlayOf } from '../packs/pack.js';
import { isFolder, statOf } from '../read-file.js';

const builtIn = (folder: string) => fileURLToPath(new URL(`../../../${folder}`, import.meta.url));

export const holdsMap = (layer: Layer, name: string, files: readonly string[] = MAP_FILES) =>
  files.some((file) => layer.has(`Maps/${name}/${file}`));

/** Where a drawn map may lie that has no folder of its own. */
export const looseDrawings = (name: string) => [`Maps/${name}.hwmap`, `DrawnMaps/${name}.hwmap`];

export class DataStack implements ContentSource {
  readonly cache = new DiskCache();
  /** Maps and files that were added by their place on disk. They lie over all else. */
  readonly addedMaps = new Map<string, Layer>();
  readonly addedFiles = new Map<string, string>();

  /** @param places Folders and packages, by absolute paths. Earlier ones win. */
  constructor(
    readonly places: string[],
    private readonly skipDamaged: boolean,
  ) {}

  read(wanted: string): ContentFile | undefined {
    const added = this.addedFiles.get(wanted);
    if (added !== undefined) return this.cache.file(added, wanted);
    const found = this.find(wanted);
    const content = found?.layer.read(found.path);
    return !content || content.path === wanted ? content : new ContentFile(wanted, content.bytes);
  }

  list(folder: string): string[] {
    const [top, map] = folder.split('/');
    const layers = foldName(top!) === 'maps' && map !== undefined ? this.layersOf(map) : this.layers();
    return [
      ...fileNamesIn([...this.addedFiles.keys()], folder),
      ...layers.flatMap((layer) => layer.list(folder)),
    ];
  }

  /** Where a file is on disk, or what to call it if it is in a package. */
  placeOf(wanted: string): string | undefined {
    return this.addedFiles.get(wanted) ?? this.find(wanted)?.place;
  }

  find(wanted: string): { layer: Layer; path: string; place: string } | undefined {
    if (contentPath(wanted) !== wanted) return undefined;
    const [top, map, file] = wanted.split('/');
    const paths = [wanted, ...(file === 'map.hwmap' ? looseDrawings(map!) : [])];
    const isOfMap = foldName(top!) === 'maps' && file !== undefined;
    for (const layer of isOfMap ? this.layersOf(map!) : this.layers()) {
      for (const each of paths) {
        const place = layer.placeOf(each);
        if (place !== undefined) return { layer, path: each, place };
      }
    }
    return undefined;
  }

  /**
   * Looked up afresh, so that a server finds what was added while it runs.
   * @param damaged Gets a warning for each package that is skipped.
   */
  layers(damaged: string[] = []): Layer[] {
    const packageAt = (placeOf: () => string | undefined): Layer[] => {
      try {
        const place = placeOf();
        return place === undefined ? [] : [overlayOf(this.cache.package(place))];
      } catch (error) {
        if (!this.skipDamaged || !(error instanceof HogstepError)) throw error;
        damaged.push(`a package is left out: ${error.message}`);
        return [];
      }
    };
    const layersIn = (place: string): Layer[] => {
      if (!isFolder(place)) return statOf(place) ? packageAt(() => place) : [];
      const folder = new DiskFolder(place, this.cache);
      const packages = folder.packageNames().flatMap((name) => packageAt(() => folder.placeOf(name)));
      // A data folder without Maps/ is taken to hold maps directly.
      return [...packages, folder, ...(folder.has('Maps') ? [] : [mounted(folder, 'Maps')])];
    };
    const maps = mounted(new DiskFolder(builtIn('maps'), this.cache), 'Maps');
    return [...this.places.flatMap(layersIn), maps, new DiskFolder(builtIn('data'), this.cache)];
  }

  /** A folder with only a map.lua lies over the same map further down. One with more stands alone. */
  layersOf(map: string): Layer[] {
    const added = this.addedMaps.get(map);
    if (added) return [added];
    const layers = this.layers();
    const own = MAP_FILES.filter((name) => name !== 'map.lua');
    const standsAlone = (layer: Layer) =>
      holdsMap(layer, map, own) || looseDrawings(map).some((each) => layer.has(each));
    return layers.slice(0, layers.findIndex(standsAlone) + 1 || undefined);
  }
}
