import { BUILT_IN_THEME } from '../../content/map.js';
import type { Match, MatchSettings } from '../../match/index.js';
import type { DataFolders } from './data-folders.js';

/** What the players of a match should know about its content. */
export function contentWarnings(folders: DataFolders, match: Match, settings: MatchSettings): string[] {
  const { theme } = match.view();
  const hasTheme = match.bundle.read(`Themes/${theme}/theme.cfg`) !== undefined || folders.hasTheme(theme);
  return [
    ...folders.forMatch(settings).warnings,
    ...match.bundle.files.flatMap(({ path, doubt }) =>
      doubt ? `${path}:${doubt.line}: ${doubt.problem}` : [],
    ),
    ...(hasTheme ? [] : [`the theme ${theme} is not installed, so ${BUILT_IN_THEME} stands in`]),
  ];
}
