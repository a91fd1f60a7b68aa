/** `hogstep maps`: what the data folders hold. */
import { HogstepError } from '../encoding/errors.js';
import type { DataFolders, MapInfo } from '../node/folders/data-folders.js';

export interface ListedMap extends MapInfo {
  pack: { name: string; version: string } | null;
  profiles: string[];
  preview?: string;
}

export interface Failure {
  name: string;
  message: string;
}

/** Does some work for each map, so that one that is broken keeps no other from the list. */
export function forEachMap<T>(names: readonly string[], failures: Failure[], work: (name: string) => T): T[] {
  return names.flatMap((name) => {
    try {
      return [work(name)];
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      failures.push({ name, message: error.message });
      return [];
    }
  });
}

export function listMap(folders: DataFolders, name: string): ListedMap {
  const pack = folders.packs.ofMap(name);
  return {
    ...folders.describeMap(name)!,
    pack: pack ? { name: pack.name, version: pack.version } : null,
    profiles: [...(pack?.manifest.profiles.keys() ?? [])],
  };
}
