import { Inflate, Unzlib } from 'fflate';

/** Deflate packs about 1,000 to 1 at most, so one step can't unpack to more than some 4 MiB. */
const STEP_BYTES = 4 * 1024;
/** While the data proves to be packed less tightly than that, fewer and longer steps are quicker. */
const LONG_STEP_BYTES = 16 * 1024;

/** Unpacks data whose size is declared, in chunks that are never empty, and stops as soon as it proves to be larger. */
export function* inflateInChunks(
  parts: Uint8Array[],
  size: number,
  format: 'raw' | 'zlib',
): Generator<Uint8Array, void> {
  const ready: Uint8Array[] = [];
  let filled = 0;
  const stream = new (format === 'raw' ? Inflate : Unzlib)((chunk) => {
    if ((filled += chunk.length) > size) throw new Error('it unpacks to more than it declares');
    if (chunk.length > 0) ready.push(chunk);
  });
  for (const part of parts) {
    for (let at = 0, step = STEP_BYTES; at < part.length;) {
      const before = filled;
      stream.push(part.subarray(at, (at += step)));
      step = filled - before > 64 * step ? STEP_BYTES : LONG_STEP_BYTES;
      yield* ready.splice(0);
    }
  }
  stream.push(new Uint8Array(), true);
  if (filled < size) throw new Error('it is cut short');
  yield* ready;
}

/** The same, in one piece. */
export function inflateExactly(parts: Uint8Array[], size: number, format: 'raw' | 'zlib'): Uint8Array {
  const result = new Uint8Array(size);
  let filled = 0;
  for (const chunk of inflateInChunks(parts, size, format)) {
    result.set(chunk, filled);
    filled += chunk.length;
  }
  return result;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** The checksum of zip entries and PNG chunks. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]!) & 0xff]!;
  return ~crc >>> 0;
}
