import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ContentFile, contentPath, isPlainName, type ContentSource } from '../content/file.js';
import { BUILT_IN_THEME, MAP_FILES, parseDescriptions, parseMapSettings } from '../content/map.js';
import { foldName } from '../content/package.js';
import { HogstepError } from '../encoding/errors.js';
import { DiskCache, DiskFolder, mounted, type Layer } from './disk-folder.js';
import { isFolder, statOf } from './read-file.js';

const builtIn = (folder: string) => fileURLToPath(new URL(`../../${folder}`, import.meta.url));
const MISSION_FOLDERS = ['Missions', 'Missions/Training', 'Missions/Challenge', 'Missions/Scenario'];

export interface MapInfo {
  name: string;
  theme: string;
  hogLimit: number | null;
  /** The names that its map.cfg gives. */
  schemeName: string | null;
  ammoName: string | null;
  scripted: boolean;
  /** From desc.txt, in the language asked for or else in English. */
  description: string | null;
}

const holdsMap = (layer: Layer, name: string, files: readonly string[] = MAP_FILES) =>
  files.some((file) => layer.has(`Maps/${name}/${file}`));

/** Where a drawn map may lie that has no folder of its own. */
const looseDrawings = (name: string) => [`Maps/${name}.hwmap`, `DrawnMaps/${name}.hwmap`];

/** Sorted, and each once, in the spelling that came first. */
const distinct = (names: string[]) =>
  [...new Map(names.toReversed().map((name) => [foldName(name), name])).values()].sort();

/**
 * Content on disk, in Hedgewars' layout. Earlier folders win, and the built-in content comes last.
 * No name that is asked for reaches outside them.
 */
export class DataFolders implements ContentSource {
  readonly #places: string[];
  readonly #cache = new DiskCache();
  /** Maps and scripts that were added by their place on disk. */
  readonly #addedMaps = new Map<string, Layer>();
  readonly #addedFiles = new Map<string, string>();

  /** @param folders Data folders, or `.hwp` packages. */
  constructor(folders: readonly string[] = []) {
    const missing = folders.find(
      (folder) => !isFolder(folder) && !(/\.(hwp|zip)$/i.test(folder) && statOf(folder)),
    );
    if (missing !== undefined)
      throw new HogstepError('missing_content', `there is no data folder ${missing}`);
    this.#places = folders.map((folder) => path.resolve(folder));
    // A damaged package is reported now rather than in the first match.
    this.#layers();
  }

  /** Makes a folder, a `.hwmap` or a package with one map available as a map, and returns the map's name. */
  addMap(place: string): string {
    const absolute = path.resolve(place);
    let name = path.basename(absolute).replace(/[\p{Cc}:\\]/gu, '_');
    let layer = mounted(new DiskFolder(absolute, this.#cache), `Maps/${name}`);
    if (/\.hwmap$/i.test(name) && !isFolder(place)) {
      name = path.parse(name).name;
      this.#addFile(`Maps/${name}/map.hwmap`, place);
    } else {
      if (/\.(hwp|zip)$/i.test(name) && !isFolder(place)) {
        layer = this.#cache.package(absolute);
        const names = layer.list('Maps').filter((each) => holdsMap(layer, each));
        if (names.length !== 1)
          throw new HogstepError('bad_content', `${place} holds ${names.length} maps, not one`);
        name = names[0]!;
        this.#places.unshift(absolute);
      }
      if (!holdsMap(layer, name)) {
        throw new HogstepError(
          'missing_content',
          `${place} is not a map: it has none of ${MAP_FILES.join(', ')}`,
        );
      }
    }
    this.#addedMaps.set(name, layer);
    return name;
  }

  /** Makes a file available as a script, with its `.cfg` and `.hwp`, and returns its path for `scripts`. */
  addScript(file: string): string {
    const absolute = path.resolve(file);
    const inside = this.#places
      .map((folder) => contentPath(path.relative(folder, absolute)))
      .find((relative) => relative?.endsWith('.lua') && relative.includes('/'));
    const stem = path
      .basename(absolute)
      .replace(/\.lua$/i, '')
      .replace(/[\p{Cc}:\\]/gu, '_');
    let name = inside ?? `Scripts/External/${stem}.lua`;
    for (let n = 2; (this.#addedFiles.get(name) ?? absolute) !== absolute; n++) {
      name = `Scripts/External/${n}/${stem}.lua`;
    }
    this.#addFile(name, file);
    for (const type of ['cfg', 'hwp']) {
      const beside = `${absolute.replace(/\.lua$/i, '')}.${type}`;
      if (statOf(beside)) this.#addedFiles.set(name.replace(/lua$/, type), beside);
    }
    return name;
  }

  read(wanted: string): ContentFile | undefined {
    if (contentPath(wanted) !== wanted) return undefined;
    const added = this.#addedFiles.get(wanted);
    if (added !== undefined) return this.#cache.file(added, wanted);
    const [top, map, file] = wanted.split('/');
    const layers = foldName(top!) === 'maps' && file !== undefined ? this.#layersOf(map!) : this.#layers();
    for (const layer of layers) {
      const loose = file === 'map.hwmap' ? looseDrawings(map!) : [];
      const found = [wanted, ...loose].find((each) => layer.has(each));
      const content = found === undefined ? undefined : layer.read(found);
      if (content) return content.path === wanted ? content : new ContentFile(wanted, content.bytes);
    }
    return undefined;
  }

  mapNames(): string[] {
    const installed = this.#layers().flatMap((layer) => [
      ...layer.list('Maps').filter((name) => holdsMap(layer, name)),
      ...['Maps', 'DrawnMaps']
        .flatMap((folder) => layer.list(folder))
        .flatMap((name) => /^.+(?=\.hwmap$)/i.exec(name) ?? []),
    ]);
    return distinct([...this.#addedMaps.keys(), ...installed].filter(isPlainName));
  }

  /** What a map's map.cfg and desc.txt say, without reading its images. Undefined if there is no such map. */
  describeMap(name: string, language = 'en'): MapInfo | undefined {
    if (!this.mapNames().some((each) => foldName(each) === foldName(name))) return undefined;
    const read = (file: string) => this.read(`Maps/${name}/${file}`);
    const { theme, hogLimit = null, scheme, ammo } = parseMapSettings(read('map.cfg'));
    const texts = new Map(Object.entries(parseDescriptions(read('desc.txt'))));
    const description = texts.get(language) ?? texts.get(language.split('_')[0]!) ?? texts.get('en') ?? null;
    const [schemeName, ammoName] = [scheme?.text ?? null, ammo?.text ?? null];
    return {
      name,
      theme,
      hogLimit,
      schemeName,
      ammoName,
      scripted: read('map.lua') !== undefined,
      description,
    };
  }

  /** Paths for the `scripts` setting. */
  stylePaths(): string[] {
    return this.#scriptsIn('Scripts/Multiplayer');
  }

  /** Paths for the `scripts` setting. Missions add their own teams, so they go with `teams: []`. */
  missionPaths(): string[] {
    return MISSION_FOLDERS.flatMap((folder) => this.#scriptsIn(folder));
  }

  themeNames(): string[] {
    return distinct(this.#layers().flatMap((layer) => layer.list('Themes'))).filter((name) =>
      this.hasTheme(name),
    );
  }

  hasTheme(name: string): boolean {
    const installed = (layer: Layer) => layer.has(`Themes/${name}/theme.cfg`);
    return name === BUILT_IN_THEME || (isPlainName(name) && this.#layers().some(installed));
  }

  #addFile(name: string, place: string): void {
    this.#cache.file(place, name);
    this.#addedFiles.set(name, path.resolve(place));
  }

  #scriptsIn(folder: string): string[] {
    const names = this.#layers().flatMap((layer) => layer.list(folder));
    const scripts = names.filter((name) => /\.lua$/i.test(name) && isPlainName(name));
    return distinct(scripts.map((name) => `${folder}/${name.slice(0, -3)}lua`));
  }

  /** Looked up afresh, so that a server finds what was added while it runs. */
  #layers(): Layer[] {
    const layersIn = (place: string): Layer[] => {
      if (!isFolder(place)) return statOf(place) ? [this.#cache.package(place)] : [];
      const folder = new DiskFolder(place, this.#cache);
      // A data folder without Maps/ is taken to hold maps directly.
      return [...folder.packages(), folder, ...(folder.has('Maps') ? [] : [mounted(folder, 'Maps')])];
    };
    const maps = mounted(new DiskFolder(builtIn('maps'), this.#cache), 'Maps');
    return [...this.#places.flatMap(layersIn), maps, new DiskFolder(builtIn('data'), this.#cache)];
  }

  /** A folder with only a map.lua lies over the same map further down. One with more stands alone. */
  #layersOf(map: string): Layer[] {
    const added = this.#addedMaps.get(map);
    if (added) return [added];
    const layers = this.#layers();
    const own = MAP_FILES.filter((name) => name !== 'map.lua');
    const standsAlone = (layer: Layer) =>
      holdsMap(layer, map, own) || looseDrawings(map).some((each) => layer.has(each));
    return layers.slice(0, layers.findIndex(standsAlone) + 1 || undefined);
  }
}
