import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ContentFile, contentPath, MAX_FILE_BYTES, type ContentSource } from '../content/file.js';
import { BUILT_IN_THEME, MAP_FILES } from '../content/map.js';
import { HogstepError } from '../encoding/errors.js';
import { isFolder, readFile, statOf } from './read-file.js';

const BUILT_IN_MAPS = fileURLToPath(new URL('../../maps', import.meta.url));

const holdsMap = (folder: string) => MAP_FILES.some((name) => statOf(path.join(folder, name)));

/** Content on disk, in Hedgewars' layout. Earlier folders win, and the built-in maps come last. */
export class DataFolders implements ContentSource {
  readonly #folders: string[];
  /** Maps and scripts that were added by their place on disk. */
  readonly #addedMaps = new Map<string, string>();
  readonly #addedScripts = new Map<string, string>();
  readonly #cache = new Map<string, { stamp: string; file: ContentFile }>();

  constructor(folders: readonly string[] = []) {
    const missing = folders.find((folder) => !isFolder(folder));
    if (missing !== undefined)
      throw new HogstepError('missing_content', `there is no data folder ${missing}`);
    this.#folders = folders.map((folder) => path.resolve(folder));
  }

  /** Makes a folder available as a map, and returns the map's name. */
  addMap(folder: string): string {
    if (!holdsMap(folder)) {
      throw new HogstepError(
        'missing_content',
        `${folder} is not a map: it has none of ${MAP_FILES.join(', ')}`,
      );
    }
    const name = path.basename(path.resolve(folder));
    this.#addedMaps.set(name, path.resolve(folder));
    return name;
  }

  /** Makes a file available as a script, and returns its path for the `scripts` setting. */
  addScript(file: string): string {
    const absolute = path.resolve(file);
    const inside = this.#folders
      .map((folder) => contentPath(path.relative(folder, absolute)))
      .find((relative) => relative?.endsWith('.lua') && relative.includes('/'));
    const stem = path.basename(absolute, '.lua').replace(/[\p{Cc}:\\]/gu, '_');
    let name = inside ?? `Scripts/External/${stem}.lua`;
    for (let n = 2; (this.#addedScripts.get(name) ?? absolute) !== absolute; n++) {
      name = `Scripts/External/${n}/${stem}.lua`;
    }
    this.#load(name, file);
    this.#addedScripts.set(name, absolute);
    return name;
  }

  read(wanted: string): ContentFile | undefined {
    if (contentPath(wanted) !== wanted) return undefined;
    const found = this.#placesFor(wanted).find((place) => statOf(place));
    return found === undefined ? undefined : this.#load(wanted, found);
  }

  mapNames(): string[] {
    const installed = this.#mapRoots().flatMap((root) =>
      fs.readdirSync(root).filter((name) => holdsMap(path.join(root, name))),
    );
    return [...new Set([...this.#addedMaps.keys(), ...installed])].sort();
  }

  hasTheme(name: string): boolean {
    const config = contentPath(`Themes/${name}/theme.cfg`);
    return name === BUILT_IN_THEME || (config !== undefined && this.#placesFor(config).some(statOf));
  }

  /** A data folder without Maps/ is taken to hold maps directly. */
  #mapRoots(): string[] {
    const rootOf = (folder: string) =>
      isFolder(path.join(folder, 'Maps')) ? path.join(folder, 'Maps') : folder;
    return [...this.#folders.map(rootOf), BUILT_IN_MAPS].filter(isFolder);
  }

  #placesFor(wanted: string): string[] {
    const added = this.#addedScripts.get(wanted);
    if (added) return [added];
    const [top, map, ...rest] = wanted.split('/');
    if (top !== 'Maps' || map === undefined) return this.#folders.map((folder) => path.join(folder, wanted));
    return this.#layersOf(map).map((folder) => path.join(folder, ...rest));
  }

  /** A folder with only a map.lua lies over the same map further down. One with more stands alone. */
  #layersOf(map: string): string[] {
    const added = this.#addedMaps.get(map);
    if (added) return [added];
    const layers = this.#mapRoots().map((root) => path.join(root, map));
    const standsAlone = (folder: string) =>
      MAP_FILES.some((name) => name !== 'map.lua' && statOf(path.join(folder, name)));
    return layers.slice(0, layers.findIndex(standsAlone) + 1 || undefined);
  }

  /** An unchanged file stays one object, so that matches share what was decoded from it. */
  #load(name: string, place: string): ContentFile {
    const stats = statOf(place);
    const stamp = `${path.resolve(place)} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    const cached = this.#cache.get(name);
    if (cached?.stamp === stamp) return cached.file;
    const file = new ContentFile(name, readFile(place, MAX_FILE_BYTES));
    this.#cache.set(name, { stamp, file });
    return file;
  }
}
