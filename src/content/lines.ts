import { HogstepError } from '../encoding/errors.js';
import type { ContentFile } from './file.js';

export interface Line {
  /** Without the spaces around it. */
  text: string;
  /** The file and line number, as `Maps/Summit/map.cfg:2`. */
  place: string;
}

/** The lines of a settings file that aren't blank or comments. */
export function linesOf(file: ContentFile | undefined): Line[] {
  if (!file) return [];
  return file
    .text()
    .split('\n')
    .map((text, index) => ({ text: text.trim(), place: `${file.path}:${index + 1}` }))
    .filter(({ text }) => /^[^;#]/.test(text));
}

/** A fault in a file. Its place is a path, perhaps with `:` and a line number. */
export class ContentError extends HogstepError {
  constructor(
    readonly place: string,
    readonly problem: string,
    code = 'bad_content',
  ) {
    super(code, `${place}: ${problem}`);
  }
}

export const badContent = (place: string, problem: string): HogstepError => new ContentError(place, problem);

/** A piece of a user's file, short and safe to print. */
export const quoted = (text: string): string => JSON.stringify(text.slice(0, 40));
