import { HogstepError } from '../encoding/errors.js';

export interface Line {
  /** Without the spaces around it. */
  text: string;
  /** The file and line number, as `Maps/Summit/map.cfg:2`. */
  place: string;
}

/** The lines of a settings file that aren't blank or comments. */
export function linesOf(file: { path: string; text(): string } | undefined): Line[] {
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

const PASTED: readonly [RegExp, string][] = [
  [/[\u00a0\u200b\u2018\u2019\u201c\u201d]/, 'the line has a curly quote or an unusual space'],
  [/^(<{7}|={7}|>{7})/, 'the line is left from a merge conflict'],
  [/^```/, 'the line is a Markdown fence'],
  [/^\{\\rtf/, 'the file is rich text; save it as plain text'],
];

/** The likely cause of a syntax error in that line, as the end of its message. Empty if none is known. */
export function likelyCause(text: string, line: number): string {
  const faulty = text.split('\n', line)[line - 1] ?? '';
  const found = PASTED.find(([pattern]) => pattern.test(faulty));
  return found ? `; ${found[1]}` : '';
}

/** A piece of a user's file, short and safe to print. */
export const quoted = (text: string): string => JSON.stringify(text.slice(0, 40));
