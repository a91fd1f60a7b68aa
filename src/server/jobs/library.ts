import { themeWarnings } from '../../node/theme-warnings.js';
import type { DataFolders } from '../../node/data-folders.js';
import type { Library } from './tasks.js';

export function libraryOf(folders: DataFolders): Library {
  return {
    read: (path) => folders.read(path),
    catalogue: () => ({
      maps: folders.mapNames(),
      scripts: [...folders.stylePaths(), ...folders.missionPaths()],
    }),
    warningsFor: (match) => themeWarnings(folders, match),
  };
}
