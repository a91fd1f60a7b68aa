/** The INI files of Hedgewars' front end, which Qt writes: teams, schemes, campaigns and missions' texts. */
import { linesOf, type Line } from './lines.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

/** Qt quotes a value that has a comma or outer spaces, escapes with a backslash, and doubles a leading `@`. */
export function unquoted(value: string): string {
  // A semicolon outside quotes begins a comment.
  const [uncommented] = /^(?:\\.|"(?:\\.|[^"\\])*"|[^;])*/.exec(value)!;
  const plain = uncommented
    .trimEnd()
    .replace(/\\x([\da-f]{1,4})|\\(.)|"/gi, (_, hex?: string, letter?: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : letter ? (ESCAPES[letter] ?? letter) : '',
    );
  return plain.replace(/^@@/, '@');
}

export interface Ini {
  /** By `section/key` in lower case, or by the key alone before any section. The last of a key wins. */
  values: Map<string, Line>;
  /** The lines that are neither a section nor a value. */
  strays: Line[];
}

/** Values are left as they are written. */
export function parseIni(file: { path: string; text(): string } | undefined): Ini {
  const ini: Ini = { values: new Map(), strays: [] };
  let section = '';
  for (const line of linesOf(file)) {
    const { text, place } = line;
    const equals = text.indexOf('=');
    if (/^\[.*\]$/.test(text)) {
      const name = text.slice(1, -1).trim().toLowerCase();
      section = name === 'general' ? '' : `${name}/`;
    } else if (equals > 0) {
      const key = text.slice(0, equals).trim().toLowerCase();
      ini.values.set(section + key, { text: text.slice(equals + 1).trim(), place });
    } else ini.strays.push(line);
  }
  return ini;
}
