const escape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Shows control characters and direction overrides, instead of letting a terminal obey them. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, escape);

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Errors, warnings and progress. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export const printJson = (value: object): void => print(JSON.stringify(value));
