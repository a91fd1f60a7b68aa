import path from 'node:path';
import { contentPath, isPlainName, type ContentFile, type ContentSource } from '../../content/file.js';
import { BUILT_IN_THEME, MAP_FILES, parseDescriptions, parseMapSettings } from '../../content/map.js';
import { foldName } from '../../content/package.js';
import { HogstepError } from '../../encoding/errors.js';
import type { CampaignInfo, MissionInfo } from '../../match/campaign.js';
import { DataStack, holdsMap } from './data-stack.js';
import { DiskFolder, isArchive, mounted, type Layer } from './disk-folder.js';
import {
  distinct,
  looksIn,
  missionsIn,
  scriptsIn,
  stylesIn,
  unlessDamaged,
  type StyleInfo,
  type TeamLooks,
} from './offer.js';
import { packAround, PackFinder } from '../packs/finder.js';
import { matchContent, type MatchContent } from '../packs/match-content.js';
import { overlayOf } from '../packs/pack.js';
import { isFolder, statOf } from '../read-file.js';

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

/** What data folders offer. Texts are in English. */
export interface Offer {
  maps: string[];
  /** Styles, and missions that are not of a campaign. */
  scripts: string[];
  profiles: { name: string; map: string | null }[];
  mapDetails: MapInfo[];
  themes: string[];
  styles: StyleInfo[];
  missions: MissionInfo[];
  campaigns: CampaignInfo[];
  looks: TeamLooks;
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

/**
 * Content on disk, in Hedgewars' layout. Earlier folders win, and the built-in content comes last.
 * No name that is asked for reaches outside them.
 */
export class DataFolders implements ContentSource {
  /** @internal */
  readonly packs: PackFinder;
  readonly #stack: DataStack;

  /** @param folders Data folders, or `.hwp` packages. */
  constructor(folders: readonly string[] = [], options: DataOptions = {}) {
    const { locked = false, skipDamaged = false } = options;
    const missing = folders.find((folder) => !isFolder(folder) && !(isArchive(folder) && statOf(folder)));
    if (missing !== undefined)
      throw new HogstepError('missing_content', `there is no data folder ${missing}`);
    this.#stack = new DataStack(
      folders.map((folder) => path.resolve(folder)),
      skipDamaged,
    );
    this.packs = new PackFinder(this.#stack, locked);
    // A damaged package is reported now rather than in the first match.
    this.#stack.layers();
  }

  /** Makes a folder, a `.hwmap` or a package with one map available as a map, and returns the map's name. */
  addMap(place: string): string {
    const absolute = path.resolve(place);
    let name = path.basename(absolute).replace(/[\p{Cc}:\\]/gu, '_');
    let layer = mounted(new DiskFolder(absolute, this.#stack.cache), `Maps/${name}`);
    if (/\.hwmap$/i.test(name) && !isFolder(place)) {
      name = path.parse(name).name;
      this.#addFile(`Maps/${name}/map.hwmap`, place);
    } else {
      if (isArchive(place)) {
        layer = overlayOf(this.#stack.cache.package(absolute));
        const names = layer.list('Maps').filter((each) => holdsMap(layer, each));
        if (names.length !== 1)
          throw new HogstepError('bad_content', `${place} holds ${names.length} maps, not one`);
        name = names[0]!;
        this.#stack.places.unshift(absolute);
      }
      if (!holdsMap(layer, name)) {
        throw new HogstepError(
          'missing_content',
          `${place} is not a map: it has none of ${MAP_FILES.join(', ')}`,
        );
      }
    }
    this.#stack.addedMaps.set(name, layer);
    this.packs.named.push(absolute);
    this.#addPackAround(absolute);
    return name;
  }

  /** Makes a file available as a script, with its `.cfg` and `.hwp`, and returns its path for `scripts`. */
  addScript(file: string): string {
    const absolute = path.resolve(file);
    this.#addPackAround(absolute);
    const inside = this.#stack.places
      .map((folder) => contentPath(path.relative(folder, absolute)))
      .find((relative) => relative?.endsWith('.lua') && relative.includes('/'));
    const stem = path
      .basename(absolute)
      .replace(/\.lua$/i, '')
      .replace(/[\p{Cc}:\\]/gu, '_');
    let name = inside ?? `Scripts/External/${stem}.lua`;
    for (let n = 2; (this.#stack.addedFiles.get(name) ?? absolute) !== absolute; n++) {
      name = `Scripts/External/${n}/${stem}.lua`;
    }
    this.#addFile(name, file);
    const folder = new DiskFolder(path.dirname(absolute), this.#stack.cache);
    for (const type of ['cfg', 'hwp']) {
      const beside = folder.placeOf(`${path.basename(absolute).replace(/\.lua$/i, '')}.${type}`);
      if (beside !== undefined) this.#stack.addedFiles.set(name.replace(/lua$/, type), beside);
    }
    return name;
  }

  read(wanted: string): ContentFile | undefined {
    return this.#stack.read(wanted);
  }

  list(folder: string): string[] {
    return contentPath(folder) === folder ? this.#stack.list(folder) : [];
  }

  /** @internal */
  get places(): readonly string[] {
    return this.#stack.places;
  }

  /** @internal */
  forMatch(settings: object): MatchContent {
    const chosen = matchContent(settings, this.packs);
    const damaged: string[] = [];
    this.#stack.layers(damaged);
    return { ...chosen, warnings: [...damaged, ...chosen.warnings] };
  }

  /** What the `profile` setting may be: on one map, or with `map` null on any. */
  profiles(): { name: string; map: string | null }[] {
    return this.packs.profiles(this.mapNames());
  }

  mapNames(): string[] {
    const installed = this.#stack
      .layers()
      .flatMap((layer) => [
        ...layer.list('Maps').filter((name) => holdsMap(layer, name)),
        ...['Maps', 'DrawnMaps']
          .flatMap((folder) => layer.list(folder))
          .flatMap((name) => /^.+(?=\.hwmap$)/i.exec(name) ?? []),
      ]);
    return distinct([...this.#stack.addedMaps.keys(), ...installed].filter(isPlainName));
  }

  /** What a map's map.cfg and desc.txt say, without reading its images. Undefined if there is no such map. */
  describeMap(name: string, language = 'en'): MapInfo | undefined {
    if (!this.mapNames().some((each) => foldName(each) === foldName(name))) return undefined;
    return this.#mapInfo(name, language);
  }

  /** All that there is, as a server's catalogue has it. */
  catalogue(): Offer {
    const maps = this.mapNames();
    return {
      maps,
      scripts: [...this.stylePaths(), ...this.missionPaths()],
      profiles: this.profiles(),
      mapDetails: maps.flatMap((name) => unlessDamaged(() => this.#mapInfo(name, 'en')) ?? []),
      themes: this.themeNames(),
      styles: stylesIn(this.#stack),
      ...missionsIn(this.#stack),
      looks: looksIn(this.#stack),
    };
  }

  #mapInfo(name: string, language: string): MapInfo {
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
    return scriptsIn(this.#stack, 'Scripts/Multiplayer');
  }

  /** Paths for the `scripts` setting. Missions add their own teams, so they go with `teams: []`. */
  missionPaths(): string[] {
    return MISSION_FOLDERS.flatMap((folder) => scriptsIn(this.#stack, folder));
  }

  themeNames(): string[] {
    return distinct(this.#stack.layers().flatMap((layer) => layer.list('Themes'))).filter((name) =>
      this.hasTheme(name),
    );
  }

  /** @internal */
  hasTheme(name: string): boolean {
    const installed = (layer: Layer) => layer.has(`Themes/${name}/theme.cfg`);
    return name === BUILT_IN_THEME || (isPlainName(name) && this.#stack.layers().some(installed));
  }

  /** A map or a script that is named by its place brings the pack that it is a part of. */
  #addPackAround(place: string): void {
    const root = packAround(place);
    if (root !== undefined && !this.#stack.places.includes(root)) this.#stack.places.unshift(root);
  }

  #addFile(name: string, place: string): void {
    this.#stack.cache.file(place, name);
    this.#stack.addedFiles.set(name, path.resolve(place));
  }
}
