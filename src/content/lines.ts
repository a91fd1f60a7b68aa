import { HogstepError } from '../encoding/errors.js';
import type { ContentFile } from './file.js';

const MAX_SETTINGS_BYTES = 256 * 1024;

export interface Line {
  /** Without the spaces around it. */
  text: string;
  /** The file and line number, as `Maps/Summit/map.cfg:2`. */
  place: string;
}

/** The lines of a settings file that aren't blank or comments. */
export function linesOf(file: ContentFile | undefined): Line[] {
  if (!file) return [];
  if (file.bytes.length > MAX_SETTINGS_BYTES) {
    throw badContent(file.path, `it has ${file.bytes.length} bytes; the limit is ${MAX_SETTINGS_BYTES}`);
  }
  // DOS editors end a file with Ctrl-Z.
  const texts = file.text().replaceAll('\x1a', '').split('\n');
  return texts
    .map((text, index) => ({ text: text.trim(), place: `${file.path}:${index + 1}` }))
    .filter(({ text }) => /^[^;#]/.test(text));
}

export const badContent = (place: string, problem: string): HogstepError =>
  new HogstepError('bad_content', `${place}: ${problem}`);

/** A piece of a user's file, short and safe to print. */
export const quoted = (text: string): string => JSON.stringify(text.slice(0, 40));
