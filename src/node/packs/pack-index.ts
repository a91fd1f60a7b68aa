import path from 'node:path';
import { foldName } from '../../content/package.js';
import { HogstepError } from '../../encoding/errors.js';
import { isArchive, isWithin, namesIn, type DiskCache } from '../folders/disk-folder.js';
import { isFolder, statOf } from '../read-file.js';
import { openPack, type Pack } from './pack.js';
import type { PackIndex } from './resolve.js';

/** A data folder itself, what lies directly in it, and what lies in its `Packs/`. */
export function packPlaces(data: string): string[] {
  const inside = (folder: string) =>
    namesIn(folder)
      .sort()
      .map((name) => path.join(folder, name))
      .filter((place) => statOf(place) && (isFolder(place) || isArchive(place)) && isWithin(data, place));
  const top = inside(data);
  return [data, ...top, ...top.filter((place) => foldName(path.basename(place)) === 'packs').flatMap(inside)];
}

/**
 * @param data The data folders.
 * @param named The places of packs that the user has named. Those may depend on packs beside them.
 */
export function packIndexOf(data: readonly string[], named: readonly string[], cache: DiskCache): PackIndex {
  const open = (place: string) => openPack(place, cache);
  return {
    open,
    reach: ({ place }) => [
      ...data.filter(isFolder),
      ...([...data, ...named].includes(place) ? [path.dirname(place)] : []),
    ],
    installed() {
      const found = { packs: [] as Pack[], faults: [] as string[] };
      for (const place of data.flatMap(packPlaces)) {
        try {
          const pack = open(place);
          if (pack) found.packs.push(pack);
        } catch (error) {
          if (!(error instanceof HogstepError)) throw error;
          found.faults.push(error.message);
        }
      }
      return found;
    },
  };
}
