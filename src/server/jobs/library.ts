import path from 'node:path';
import type { ContentSource } from '../../content/file.js';
import { HogstepError } from '../../encoding/errors.js';
import { contentWarnings } from '../../node/folders/content-warnings.js';
import type { DataFolders } from '../../node/folders/data-folders.js';
import type { Library } from './tasks.js';

export function libraryOf(folders: DataFolders): Library {
  /** Clients are told which file is at fault, but not where the server keeps it. */
  const told = (message: string) =>
    folders.places.reduce(
      (text, place) => text.replaceAll(`${place}${path.sep}`, `${path.basename(place)}/`),
      message,
    );
  function telling<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof HogstepError ? new HogstepError(error.code, told(error.message)) : error;
    }
  }
  const tellingSource = (source: ContentSource): ContentSource => ({
    read: (wanted) => telling(() => source.read(wanted)),
    list: (folder) => telling(() => source.list?.(folder) ?? []),
  });
  return {
    ...tellingSource(folders),
    forMatch(given) {
      const { settings, content } = telling(() => folders.forMatch(given));
      return { settings, content: tellingSource(content) };
    },
    catalogue: () => folders.catalogue(),
    warningsFor: (match, settings) => telling(() => contentWarnings(folders, match, settings)).map(told),
  };
}
