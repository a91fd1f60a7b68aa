/** A tiny font, so that a picture is the same on machines that have no fonts. */
export const GLYPH_COLUMNS = 3;
export const GLYPH_ROWS = 5;

/** Each digit is a row, from the top. Its bits are the dots, from the left. */
// prettier-ignore
const GLYPHS: Readonly<Record<string, string>> = {
  A: '25755', B: '65656', C: '34443', D: '65556', E: '74647', F: '74644', G: '34553', H: '55755', I: '72227',
  J: '11152', K: '55655', L: '44447', M: '57755', N: '65555', O: '25552', P: '65644', Q: '25563', R: '65655',
  S: '34216', T: '72222', U: '55557', V: '55552', W: '55775', X: '55255', Y: '55222', Z: '71247', 0: '75557',
  1: '26227', 2: '61247', 3: '61216', 4: '55711', 5: '74616', 6: '34757', 7: '71222', 8: '75757', 9: '75716',
  ' ': '00000', '.': '00002', ',': '00024', '-': '00700', '+': '02720', '!': '22202', ':': '02020',
  "'": '22000', '/': '11244', '(': '12221', ')': '42224', _: '00007', '?': '61202',
};

/** The column and row of each dot. Accents and case are dropped, and other scripts show as `?`. */
export function glyphOf(letter: string): [number, number][] {
  const rows = GLYPHS[letter.normalize('NFD').charAt(0).toUpperCase()] ?? GLYPHS['?']!;
  return [...rows].flatMap((bits, row) =>
    [0, 1, 2].flatMap((column): [number, number][] => (Number(bits) & (4 >> column) ? [[column, row]] : [])),
  );
}
