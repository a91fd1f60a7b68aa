/** Finds the pack that a map or a file is a part of, and the libraries that a pack needs. */
import path from 'node:path';
import { isPlainName } from '../../content/file.js';
import { MAP_FILES } from '../../content/map.js';
import { DATA_FOLDER } from '../../content/package.js';
import { HogstepError } from '../../encoding/errors.js';
import { holdsMap, looseDrawings, type DataStack } from '../folders/data-stack.js';
import type { Layer } from '../folders/disk-folder.js';
import { statOf } from '../read-file.js';
import { MANIFEST } from './manifest.js';
import { archivePack, openPack, type Pack } from './pack.js';
import { resolve, type Resolution } from './resolve.js';
import { packIndexOf } from './pack-index.js';

/** The folders that have a place in their `Maps/`, `Scripts/` or the like, from the nearest on. */
export function dataFoldersAround(place: string): string[] {
  const roots: string[] = [];
  for (let root = path.dirname(place); root !== path.dirname(root); root = path.dirname(root)) {
    if (DATA_FOLDER.test(path.relative(root, place).split(path.sep).join('/'))) roots.push(root);
  }
  return roots;
}

export const packAround = (place: string): string | undefined =>
  dataFoldersAround(place).find((root) => statOf(path.join(root, MANIFEST)));

/** For lists, which one broken pack must not spoil. A match that uses it gets its error. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof HogstepError) return undefined;
    throw error;
  }
}

export class PackFinder {
  /** The places that the user named as a map or a pack. Those may depend on packs beside them. */
  readonly named: string[] = [];

  constructor(
    readonly stack: DataStack,
    private readonly locked: boolean,
  ) {}

  /** Undefined if the place has no pack.toml. */
  at(place: string): Pack | undefined {
    this.named.push(path.resolve(place));
    return openPack(path.resolve(place), this.stack.cache);
  }

  /** The map's own folder, or else the data folder or package that it is in. */
  ofMap(name: string): Pack | undefined {
    if (!isPlainName(name)) return undefined;
    const { stack } = this;
    const holder = stack
      .layersOf(name)
      .find((layer) => holdsMap(layer, name) || looseDrawings(name).some((each) => layer.has(each)));
    const own = this.inLayer(holder, `Maps/${name}/`) ?? this.inLayer(holder);
    if (own || !stack.addedMaps.has(name)) return own;
    const file = MAP_FILES.map((each) => stack.placeOf(`Maps/${name}/${each}`)).find(Boolean);
    const around = file && packAround(path.dirname(file));
    return around ? openPack(around, stack.cache) : undefined;
  }

  ofFile(wanted: string): Pack | undefined {
    return this.inLayer(this.stack.find(wanted)?.layer);
  }

  /** The packs that are data folders, or lie over one. */
  overlays(): Pack[] {
    return this.stack.layers().flatMap((layer) => unlessFaulty(() => this.inLayer(layer)) ?? []);
  }

  resolve(pack: Pack, update = false): Resolution {
    const packIndex = packIndexOf(this.stack.places, this.named, this.stack.cache);
    return resolve(pack, packIndex, { locked: this.locked, update });
  }

  /** The profiles of those maps' packs, and with `map` null those that go with any map. */
  profiles(maps: readonly string[]): { name: string; map: string | null }[] {
    const namesOf = (pack: Pack | undefined) => [...(pack?.manifest.profiles.keys() ?? [])];
    const general = new Set(this.overlays().flatMap(namesOf));
    const ofMap = (map: string) => namesOf(unlessFaulty(() => this.ofMap(map)));
    return [
      ...Array.from(general, (name) => ({ name, map: null })),
      ...maps.flatMap((map) => ofMap(map).flatMap((name) => (general.has(name) ? [] : { name, map }))),
    ];
  }

  private inLayer(layer: Layer | undefined, prefix = ''): Pack | undefined {
    if (layer?.archive) return archivePack(layer.archive, prefix);
    const place = layer?.placeOf(prefix + MANIFEST);
    return place === undefined ? undefined : openPack(path.dirname(place), this.stack.cache);
  }
}
