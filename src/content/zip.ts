/** Lists a zip file from its directory, and unpacks entries one by one, when they are wanted. */
import { messageOf } from '../encoding/errors.js';
import { crc32, inflateExactly } from '../encoding/inflate.js';
import { badContent, quoted } from './lines.js';
import { whatItIs } from './signatures.js';

export const MAX_ENTRIES = 20_000;
const END_OF_DIRECTORY = 0x06054b50;
const FIRST_ENTRY = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** In place of a number that is given elsewhere, with 64 bits. */
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** From 0x80 on. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

export interface ZipEntry {
  name: string;
  size: number;
  isLink: boolean;
  unpack(): Uint8Array;
}

/** Windows Explorer writes the format's old code page. Others write UTF-8, whether they say so or not. */
function nameOf(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CODE_PAGE_437[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

function entriesOf(bytes: Uint8Array, label: string): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number) => view.getUint16(at, true);
  const long = (at: number) => view.getUint32(at, true);
  let end = bytes.length - 22;
  while (end >= 0 && long(end) !== END_OF_DIRECTORY) end--;
  if (end < 0) {
    const beginsAsZip = bytes.length >= 4 && long(0) === FIRST_ENTRY;
    throw badContent(label, beginsAsZip ? 'the zip file is cut short' : `not a zip file${whatItIs(bytes)}`);
  }
  const count = short(end + 10);
  if (count > MAX_ENTRIES) throw badContent(label, `it has more than ${MAX_ENTRIES} entries`);
  let next = long(end + 16);
  if (next === IN_ZIP64) throw badContent(label, 'it is in the Zip64 format');
  return Array.from({ length: count }, () => {
    const at = next;
    if (long(at) !== DIRECTORY_ENTRY) throw badContent(label, 'damaged zip file');
    next += 46 + short(at + 28) + short(at + 30) + short(at + 32);
    const name = nameOf(bytes.subarray(at + 46, at + 46 + short(at + 28)));
    const [method, size, header] = [short(at + 10), long(at + 24), long(at + 42)];
    const unpack = () => {
      try {
        if (short(at + 8) & 1) throw new Error('it is encrypted');
        if (method !== STORED && method !== DEFLATED) throw new Error('it is not packed with deflate');
        const start = header + 30 + short(header + 26) + short(header + 28);
        const packed = bytes.subarray(start, start + long(at + 20));
        const data = method === STORED ? packed.slice(0, size) : inflateExactly([packed], size, 'raw');
        if (crc32(data) !== long(at + 16)) throw new Error('its checksum is wrong');
        return data;
      } catch (error) {
        throw badContent(label, `cannot unpack ${JSON.stringify(name)}: ${messageOf(error)}`);
      }
    };
    if (size === IN_ZIP64) throw badContent(label, `${quoted(name)} is in the Zip64 format`);
    return { name, size, isLink: long(at + 38) >>> 28 === 0xa, unpack };
  });
}

/** @param label What to call the file in errors. */
export function readZip(bytes: Uint8Array, label: string): ZipEntry[] {
  try {
    return entriesOf(bytes, label);
  } catch (error) {
    throw error instanceof RangeError ? badContent(label, 'damaged zip file') : error;
  }
}
