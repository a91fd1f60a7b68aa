/** What a place on disk is: a map, a theme, a script, or a data folder or package with many of them. */
import path from 'node:path';
import { MAP_FILES } from '../content/map.js';
import { DATA_FOLDER, foldName } from '../content/package.js';
import { HogstepError } from '../encoding/errors.js';
import { DataFolders, type DataOptions } from '../node/folders/data-folders.js';
import { DiskCache, DiskFolder, isArchive } from '../node/folders/disk-folder.js';
import { LOCK } from '../node/packs/lock.js';
import { MANIFEST } from '../node/packs/manifest.js';
import { folderFiles, mountPoint, overlayOf, type FileSet } from '../node/packs/pack.js';
import { packPlaces } from '../node/packs/pack-index.js';
import { isFolder, statOf } from '../node/read-file.js';

/** These stand for the folder that they are in. */
const PARTS = [...MAP_FILES, 'desc.txt', 'theme.cfg', MANIFEST, LOCK];

export interface Subject {
  /** Its folder or file. */
  place: string;
  folders: DataFolders;
  /** Its own files, by their paths in a data folder. */
  paths: string[];
  /** A theme's own folder, which no data folder shows. */
  theme?: FileSet;
  /** The packages and libraries in a data folder, each of which is a subject of its own. */
  inner?: string[];
}

function folderSubject(place: string, data: readonly string[], options: DataOptions): Subject {
  const folder = new DiskFolder(place, new DiskCache());
  const at = mountPoint(folder);
  const files = folderFiles(folder, 'own');
  const folders = new DataFolders(at === undefined ? [place, ...data] : data, options);
  if (at?.startsWith('Themes/')) return { place, folders, paths: files.paths(), theme: files };
  if (at !== undefined) {
    const own = `Maps/${folders.addMap(place)}`;
    return { place, folders, paths: files.paths().map((each) => own + each.slice(at.length)) };
  }
  const isMap = (inner: string) =>
    !folder.has('Maps') && MAP_FILES.some((file) => folder.has(`${inner.split('/')[0]}/${file}`));
  const others = folder.paths(isMap).flatMap((inner) => {
    if (/^[^/]+\.lua$/i.test(inner))
      return folders.addScript(folder.placeOf(inner) ?? path.join(place, inner));
    return !DATA_FOLDER.test(inner) && (inner.includes('/') || /\.hwmap$/i.test(inner))
      ? `Maps/${inner}`
      : [];
  });
  const isInner = (each: string) => {
    if (!isFolder(each)) return /\.hwp$/i.test(each);
    const name = path.relative(place, each).split(path.sep).join('/');
    return name !== '' && !isMap(name) && folder.has(`${name}/${MANIFEST}`);
  };
  const inner = packPlaces(place).filter(isInner);
  return { place, folders, paths: [...files.paths(), ...others], inner };
}

export function subjectAt(given: string, data: readonly string[], options: DataOptions): Subject {
  const place = path.resolve(given);
  if (!statOf(place)) throw new HogstepError('bad_file', `cannot read ${given}: no such file or directory`);
  if (isFolder(place)) return folderSubject(place, data, options);
  if (PARTS.includes(foldName(path.basename(place))))
    return folderSubject(path.dirname(place), data, options);
  if (isArchive(place)) {
    const folders = new DataFolders([place, ...data], options);
    return { place, folders, paths: overlayOf(new DiskCache().package(place)).paths() };
  }
  const folders = new DataFolders(data, options);
  if (/\.hwmap$/i.test(place)) return { place, folders, paths: [`Maps/${folders.addMap(place)}/map.hwmap`] };
  if (/\.lua$/i.test(place)) return { place, folders, paths: [folders.addScript(place)] };
  const kinds = `a folder, a .lua, .hwmap or .hwp file, or one of ${PARTS.join(', ')}`;
  throw new HogstepError('bad_file', `cannot check ${given}: it is not ${kinds}`);
}
