import { contentPath, type ContentFile } from './file.js';

/**
 * The paths of the scripts that a script names in string literals. A bundle takes those that exist,
 * so a library that is loaded late in a match is there when it is wanted.
 */
export function scriptsNamedIn(file: ContentFile): string[] {
  const literals = file.text().matchAll(/(["'])([^"'\n]{1,240}\.lua)\1/g);
  return Array.from(literals, (literal) => contentPath(literal[2]!)).filter((path) => path !== undefined);
}

/** The folder of the translations, of which a match only ever loads the one that `LOCALE` names. */
const LOCALE_FOLDER = 'Locale';
const LIBRARY_FOLDER = 'Scripts';

/**
 * The folders from which a script may load by a path that it puts together: the one that the path
 * starts with, or else that of the libraries and the script's own.
 */
export function foldersLoadedFrom(file: ContentFile): string[] {
  const calls = file.text().matchAll(/\bHedgewarsScriptLoad\s*(?:\(?\s*\\?(["'])([^"'\n]*?)\\?\1)?/g);
  const folderOf = (path: string) => contentPath(path.slice(0, path.lastIndexOf('/') + 1));
  const folders = [...calls].flatMap(([, , start = '']) =>
    start.endsWith('.lua')
      ? []
      : (folderOf(start) ?? [LIBRARY_FOLDER, folderOf(file.path) ?? LIBRARY_FOLDER]),
  );
  return [...new Set(folders)].filter((folder) => folder !== LOCALE_FOLDER);
}
