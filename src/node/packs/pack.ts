/** A folder or a package that has a pack.toml. */
import path from 'node:path';
import { ContentFile, contentPath } from '../../content/file.js';
import { badContent } from '../../content/lines.js';
import { MAP_FILES } from '../../content/map.js';
import { DATA_FOLDER, foldName, type Package } from '../../content/package.js';
import {
  DiskFolder,
  isArchive,
  mounted,
  namesIn,
  type DiskCache,
  type Layer,
} from '../folders/disk-folder.js';
import { LOCK, parseLock, pinOf, type Lock, type Pin } from './lock.js';
import { MANIFEST, parseManifest, type Manifest } from './manifest.js';
import { TomlFile } from './toml.js';

/** Where `hogstep pack` writes, within a pack's folder. */
export const OUTPUT_FOLDER = 'dist';
const LICENCE = /^(LICEN[CS]E|COPYING|NOTICE)(\.md|\.txt)?$/i;

/** Files at their paths in a data folder. */
export interface FileSet extends Pick<Layer, 'has' | 'read' | 'placeOf'> {
  paths(): string[];
}

/** What a dependency needs to be. */
export interface Library {
  name: string;
  version: string;
  files: FileSet;
  /** Undefined for one that lies within another pack's `.hwp`. */
  pack?: Pack;
}

export interface Pack extends Library {
  manifest: Manifest;
  manifestFile: ContentFile;
  /** Its folder or its `.hwp`. */
  place: string;
  /** Set if it is a package. */
  archive?: Package;
  lockPlace: string;
  lock(): Lock | undefined;
}

export function filesOf(files: FileSet): ContentFile[] {
  return files.paths().map((each) => {
    const file = contentPath(each) === each ? files.read(each) : undefined;
    if (file) return file;
    throw badContent(JSON.stringify(each), 'a pack cannot hold a file with that name, or a link to nothing');
  });
}

export const pinFor = ({ name, version, files }: Library): Pin => pinOf(name, version, filesOf(files));

/** A map's or a theme's own folder goes where it belongs in a data folder. Any other has that layout itself. */
export function mountPoint(folder: DiskFolder): string | undefined {
  const name = path.basename(folder.root);
  if (MAP_FILES.some((file) => folder.has(file))) return `Maps/${name}`;
  return folder.has('theme.cfg') ? `Themes/${name}` : undefined;
}

/** The content in a folder, and its licence under `Licenses/`. */
export function folderFiles(folder: DiskFolder, packName: string): FileSet {
  const at = mountPoint(folder);
  const isOwn = (inner: string) =>
    at === undefined
      ? DATA_FOLDER.test(`${inner}/`)
      : inner !== OUTPUT_FOLDER && !folder.has(`${inner}/${MANIFEST}`);
  // A match reads a package here only for a script of its name. Any other is an earlier build.
  const isBuild = (inner: string) =>
    /^[^/]+\.hwp$/i.test(inner) && !folder.has(inner.replace(/hwp$/i, 'lua'));
  const isContent = (inner: string) =>
    isOwn(inner) && !isBuild(inner) && ![MANIFEST, LOCK].includes(foldName(inner));
  const layer = at === undefined ? folder : mounted(folder, at);
  const licences = new Map(
    (at === undefined ? namesIn(folder.root) : [])
      .filter((name) => LICENCE.test(name))
      .map((name) => [`Licenses/${packName}/${path.parse(name).name}.txt`, name]),
  );
  return {
    has: (wanted) => layer.has(wanted),
    placeOf: (wanted) => layer.placeOf(wanted),
    read: (wanted) =>
      licences.has(wanted) ? folder.read(licences.get(wanted)!, wanted) : layer.read(wanted),
    paths: () => [
      ...folder
        .paths(isOwn)
        .filter(isContent)
        .map((inner) => (at === undefined ? inner : `${at}/${inner}`).normalize('NFC')),
      ...licences.keys(),
    ],
  };
}

/** Shows only some of a package's files. */
function partOf(archive: Package, includes: (folded: string) => boolean): FileSet & Layer {
  const has = (wanted: string) => includes(foldName(wanted)) && archive.has(wanted);
  const paths = () => archive.paths().filter(has).sort();
  return {
    archive,
    has,
    paths,
    read: (wanted) => (has(wanted) ? archive.read(wanted) : undefined),
    placeOf: (wanted) => (has(wanted) ? archive.placeOf(wanted) : undefined),
    list: (folder) => {
      const inside = paths().filter((each) => foldName(each).startsWith(`${foldName(folder)}/`));
      return [...new Set(inside.map((each) => each.split('/')[folder.split('/').length]!))];
    },
  };
}

function tomlIn(layer: Layer, name: string): TomlFile | undefined {
  const file = layer.read(name);
  return file && new TomlFile(file, layer.placeOf(name)!);
}

const lockOf = (file: ContentFile): Lock => parseLock(new TomlFile(file, file.path));
const pathsOf = (pins: readonly Pin[]) =>
  new Set(pins.flatMap(({ files }) => Object.keys(files).map(foldName)));

function bundledPins(archive: Package): Pin[] {
  try {
    const lock = archive.read(LOCK)?.derive(lockOf);
    return lock?.bundled ? lock.pins : [];
  } catch (error) {
    // The parser is shared between packages, so its error doesn't say which one this is.
    parseLock(tomlIn(archive, LOCK)!);
    throw error;
  }
}

/** The dependencies that `hogstep pack` put into a package. */
export function bundledIn(archive: Package): Library[] {
  return bundledPins(archive).map((pin) => {
    const paths = pathsOf([pin]);
    return { name: pin.name, version: pin.version, files: partOf(archive, (each) => paths.has(each)) };
  });
}

/** A package as it lies over a data folder: its dependencies are for its own matches alone. */
export function overlayOf(archive: Package): FileSet & Layer {
  const hidden = pathsOf(bundledPins(archive));
  return partOf(archive, (each) => !hidden.has(each));
}

function packIn(
  layer: Layer,
  prefix: string,
  place: string,
  files: (name: string) => FileSet,
): Pack | undefined {
  const toml = tomlIn(layer, prefix + MANIFEST);
  if (!toml) return undefined;
  const manifest = parseManifest(toml);
  const pack: Pack = {
    name: manifest.name,
    version: manifest.version,
    files: files(manifest.name),
    manifest,
    manifestFile: layer.read(prefix + MANIFEST)!,
    place,
    archive: layer.archive,
    lockPlace: layer.placeOf(prefix + LOCK) ?? path.join(place, prefix + LOCK),
    lock() {
      const found = tomlIn(layer, prefix + LOCK);
      return found && parseLock(found);
    },
  };
  return Object.assign(pack, { pack });
}

/** @param prefix The folder within the package that has the pack.toml, with a `/` after it. */
export function archivePack(archive: Package, prefix = ''): Pack | undefined {
  const overlay = overlayOf(archive);
  const own = [MANIFEST, LOCK].map((name) => foldName(prefix + name));
  const isContent = (each: string) =>
    each.includes('/') && each.startsWith(foldName(prefix)) && !own.includes(each) && overlay.has(each);
  return packIn(overlay, prefix, archive.label, () => partOf(archive, isContent));
}

/** Undefined if the place has no pack.toml. */
export function openPack(place: string, cache: DiskCache): Pack | undefined {
  if (!isArchive(place)) {
    const folder = new DiskFolder(place, cache);
    return packIn(folder, '', place, (name) => folderFiles(folder, name));
  }
  const archive = cache.package(place);
  // A map's or a theme's folder that was zipped by hand has its pack.toml further in.
  const inner = archive.paths().filter((each) => /^(Maps|Themes)\/[^/]+\/pack\.toml$/i.test(each));
  const isInner = !archive.has(MANIFEST) && inner.length === 1;
  return archivePack(archive, isInner ? inner[0]!.slice(0, -MANIFEST.length) : '');
}
