/** Windows-1252 from 0x80 to 0x9f. Spelled out because runtimes disagree on this decoder. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** In text with one character for each byte: a UTF-8 sequence, or else a byte that is not ASCII. */
const SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const CHUNK_BYTES = 8192;

/** Why a text may not have been read as it was meant. */
export interface Doubt {
  line: number;
  problem: string;
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

/** Windows-1252, unless it is mostly UTF-8 with some such bytes pasted in. */
function decodeLegacy(bytes: Uint8Array): { text: string; doubt?: Doubt } {
  let raw = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    raw += String.fromCharCode(...bytes.subarray(at, at + CHUNK_BYTES));
  let [sequences, strays, firstStray] = [0, 0, 0];
  for (const { 0: found, index } of raw.matchAll(SEQUENCE_OR_BYTE)) {
    if (found.length > 1) sequences++;
    else if (strays++ === 0) firstStray = index;
  }
  const western = (byte: string) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;
  const utf8 = new TextDecoder();
  const either = (found: string) =>
    found.length > 1 ? utf8.decode(Uint8Array.from(found, (byte) => byte.charCodeAt(0))) : western(found);
  if (sequences > strays) return { text: raw.replace(SEQUENCE_OR_BYTE, either) };
  const text = raw.replace(/[\x80-\x9f]/g, western);
  // Western words seldom have four such letters in a row, and those of other code pages mostly do.
  const at = sequences > 0 ? firstStray : raw.search(/[\x80-\xff]{4}/);
  if (at < 0) return { text };
  const problem = 'it is read as Windows-1252, but seems to have another encoding too; save it as UTF-8';
  return { text, doubt: { line: raw.slice(0, at).split(/\r\n?|\n/).length, problem } };
}

export function decodeWithDoubt(bytes: Uint8Array): { text: string; doubt?: Doubt } {
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    return decodeLegacy(bytes);
  }
}

export const decodeText = (bytes: Uint8Array): string => decodeWithDoubt(bytes).text;

/** With LF and no byte-order mark, so that a file hashes the same however it was saved. */
export function normaliseText(given: string): string {
  const text = given.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  // DOS editors end a file with Ctrl-Z.
  let end = text.length;
  for (let at = end - 1; text[at] === '\x1a' || text[at] === '\n'; at--) if (text[at] === '\x1a') end = at;
  return text.slice(0, end);
}
