import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ContentFile, contentPath, isPlainName, type ContentSource } from '../content/file.js';
import { BUILT_IN_THEME, MAP_FILES, parseDescriptions, parseMapSettings } from '../content/map.js';
import { DATA_FOLDER, foldName } from '../content/package.js';
import { HogstepError } from '../encoding/errors.js';
import { DiskCache, DiskFolder, isArchive, mounted, type Layer } from './disk-folder.js';
import { MANIFEST } from './packs/manifest.js';
import { matchContent, type MatchContent, type PackSource } from './packs/match-content.js';
import { archivePack, openPack, overlayOf, type Pack } from './packs/pack.js';
import { resolve, type Resolution } from './packs/resolve.js';
import { shelfOf } from './packs/shelf.js';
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

export interface DataOptions {
  /** Refuses a match whose packs' dependencies are not as their pack.lock says. */
  locked?: boolean;
  /**
   * Leaves out a package that can't be read, with a warning, so that it harms no match that can do without it.
   * @internal
   */
  skipDamaged?: boolean;
}

const holdsMap = (layer: Layer, name: string, files: readonly string[] = MAP_FILES) =>
  files.some((file) => layer.has(`Maps/${name}/${file}`));

/** Where a drawn map may lie that has no folder of its own. */
const looseDrawings = (name: string) => [`Maps/${name}.hwmap`, `DrawnMaps/${name}.hwmap`];

/** Sorted, and each once, in the spelling that came first. */
const distinct = (names: string[]) =>
  [...new Map(names.toReversed().map((name) => [foldName(name), name])).values()].sort();

/** The nearest folder with a pack.toml that has a place in its `Maps/`, `Scripts/` or the like. */
function packAround(place: string): string | undefined {
  for (let root = path.dirname(place); root !== path.dirname(root); root = path.dirname(root)) {
    const inner = path.relative(root, place).split(path.sep).join('/');
    if (DATA_FOLDER.test(inner) && statOf(path.join(root, MANIFEST))) return root;
  }
  return undefined;
}

/** For lists, which one broken pack must not spoil. A match that uses it gets its error. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof HogstepError) return undefined;
    throw error;
  }
}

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
  /** The places that were named as a map or a pack. */
  readonly #named: string[] = [];
  readonly #options: DataOptions;

  /** @param folders Data folders, or `.hwp` packages. */
  constructor(folders: readonly string[] = [], options: DataOptions = {}) {
    this.#options = options;
    const missing = folders.find((folder) => !isFolder(folder) && !(isArchive(folder) && statOf(folder)));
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
      if (isArchive(place)) {
        layer = overlayOf(this.#cache.package(absolute));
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
    this.#named.push(absolute);
    this.#addPackAround(absolute);
    return name;
  }

  /** Makes a file available as a script, with its `.cfg` and `.hwp`, and returns its path for `scripts`. */
  addScript(file: string): string {
    const absolute = path.resolve(file);
    this.#addPackAround(absolute);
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
    const found = this.#find(wanted);
    const content = found?.layer.read(found.path);
    return !content || content.path === wanted ? content : new ContentFile(wanted, content.bytes);
  }

  /**
   * Where a file is on disk, or what to call it if it is in a package.
   * @internal
   */
  placeOf(wanted: string): string | undefined {
    return this.#addedFiles.get(wanted) ?? this.#find(wanted)?.place;
  }

  /** @internal */
  get places(): readonly string[] {
    return this.#places;
  }

  /** @internal */
  forMatch(settings: object): MatchContent {
    const chosen = matchContent(settings, this.packSource());
    const damaged: string[] = [];
    if (this.#options.skipDamaged) this.#layers(damaged);
    return { ...chosen, warnings: [...damaged, ...chosen.warnings] };
  }

  /**
   * Undefined if the place has no pack.toml.
   * @internal
   */
  addPack(place: string): Pack | undefined {
    this.#named.push(path.resolve(place));
    return openPack(path.resolve(place), this.#cache);
  }

  /** @internal */
  resolve(pack: Pack, update = false): Resolution {
    return resolve(pack, shelfOf(this.#places, this.#named, this.#cache), { ...this.#options, update });
  }

  /** @internal */
  packSource(): PackSource {
    return {
      read: (wanted) => this.read(wanted),
      placeOf: (wanted) => this.placeOf(wanted),
      packOfMap: (name) => this.#packOfMap(name),
      packOfFile: (wanted) => this.#packIn(this.#find(wanted)?.layer),
      overlayPacks: () => this.#layers().flatMap((layer) => unlessFaulty(() => this.#packIn(layer)) ?? []),
      resolve: (pack) => this.resolve(pack),
    };
  }

  /** What the `profile` setting may be: on one map, or with `map` null on any. */
  profiles(): { name: string; map: string | null }[] {
    const namesOf = (pack: Pack | undefined) => [...(pack?.manifest.profiles.keys() ?? [])];
    const general = new Set(this.packSource().overlayPacks().flatMap(namesOf));
    const ofMap = (map: string) => namesOf(unlessFaulty(() => this.#packOfMap(map)));
    return [
      ...Array.from(general, (name) => ({ name, map: null })),
      ...this.mapNames().flatMap((map) =>
        ofMap(map).flatMap((name) => (general.has(name) ? [] : { name, map })),
      ),
    ];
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

  #find(wanted: string): { layer: Layer; path: string; place: string } | undefined {
    if (contentPath(wanted) !== wanted) return undefined;
    const [top, map, file] = wanted.split('/');
    const paths = [wanted, ...(file === 'map.hwmap' ? looseDrawings(map!) : [])];
    for (const layer of foldName(top!) === 'maps' && file !== undefined
      ? this.#layersOf(map!)
      : this.#layers()) {
      for (const each of paths) {
        const place = layer.placeOf(each);
        if (place !== undefined) return { layer, path: each, place };
      }
    }
    return undefined;
  }

  #packIn(layer: Layer | undefined, prefix = ''): Pack | undefined {
    if (layer?.archive) return archivePack(layer.archive, prefix);
    const place = layer?.placeOf(prefix + MANIFEST);
    return place === undefined ? undefined : openPack(path.dirname(place), this.#cache);
  }

  /** The map's own folder, or else the data folder or package that it is in. */
  #packOfMap(name: string): Pack | undefined {
    const files = isPlainName(name) ? MAP_FILES.map((file) => `Maps/${name}/${file}`) : [];
    const holder = this.#layersOf(name).find((layer) =>
      [...files, ...looseDrawings(name)].some((each) => files.length > 0 && layer.has(each)),
    );
    const own = this.#packIn(holder, `Maps/${name}/`) ?? this.#packIn(holder);
    const around = this.#addedMaps.has(name) && files.map((each) => this.placeOf(each)).find(Boolean);
    const place = around ? packAround(path.dirname(around)) : undefined;
    return own ?? (place === undefined ? undefined : openPack(place, this.#cache));
  }

  /** A map or a script that is named by its place brings the pack that it is a part of. */
  #addPackAround(place: string): void {
    const root = packAround(place);
    if (root !== undefined && !this.#places.includes(root)) this.#places.unshift(root);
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
  #layers(damaged: string[] = []): Layer[] {
    const packageAt = (placeOf: () => string | undefined): Layer[] => {
      try {
        const place = placeOf();
        return place === undefined ? [] : [overlayOf(this.#cache.package(place))];
      } catch (error) {
        if (!this.#options.skipDamaged || !(error instanceof HogstepError)) throw error;
        damaged.push(`a package is left out: ${error.message}`);
        return [];
      }
    };
    const layersIn = (place: string): Layer[] => {
      if (!isFolder(place)) return statOf(place) ? packageAt(() => place) : [];
      const folder = new DiskFolder(place, this.#cache);
      const packages = folder.packageNames().flatMap((name) => packageAt(() => folder.placeOf(name)));
      // A data folder without Maps/ is taken to hold maps directly.
      return [...packages, folder, ...(folder.has('Maps') ? [] : [mounted(folder, 'Maps')])];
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
