import { contentPath, type ContentFile } from './file.js';

/**
 * The paths of the scripts that a script names in string literals. A bundle takes those that exist,
 * so a library that is loaded late in a match is there when it is wanted.
 */
export function scriptsNamedIn(file: ContentFile): string[] {
  const literals = file.text().matchAll(/(["'])([^"'\n]{1,240}\.lua)\1/g);
  return Array.from(literals, (literal) => contentPath(literal[2]!)).filter((path) => path !== undefined);
}
