/** Windows-1252 from 0x80 to 0x9f. Spelled out because runtimes disagree on this decoder. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

/** DOS editors end a file with Ctrl-Z. */
function withoutEndMark(text: string): string {
  let end = text.length;
  for (let at = end - 1; text[at] === '\x1a' || text[at] === '\n'; at--) if (text[at] === '\x1a') end = at;
  return text.slice(0, end);
}

/** UTF-8 with LF and no byte-order mark, so that a file hashes the same however it was saved. */
export function normaliseText(bytes: Uint8Array): Uint8Array {
  const text = decodeText(bytes)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n');
  return new TextEncoder().encode(withoutEndMark(text));
}
