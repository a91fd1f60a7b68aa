import { BUILT_IN_THEME } from '../content/map.js';
import type { Match } from '../match/index.js';
import type { DataFolders } from './data-folders.js';

export function themeWarnings(folders: DataFolders, match: Match): string[] {
  const { theme } = match.view();
  return folders.hasTheme(theme)
    ? []
    : [`the theme ${theme} is not installed, so ${BUILT_IN_THEME} stands in`];
}
