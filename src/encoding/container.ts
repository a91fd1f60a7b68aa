import { deflateSync } from 'fflate';
import { bytesToHex } from '@noble/hashes/utils.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { HogstepError, messageOf } from './errors.js';
import { inflateExactly, inflateInChunks } from './inflate.js';
import { MessagePackReader } from './msgpack-reader.js';
import { decode, encode } from './msgpack.js';

/** A file format: 4 letters, version, unpacked size, checksum, then deflated MessagePack. */
export interface Format {
  /** What users call it, and with `bad_` before it the code of its errors. */
  name: string;
  magic: string;
  version: number;
  maxUnpackedBytes: number;
}

const CHECKSUM_AT = 10;
const HEADER_BYTES = 18;

const checksum = (packed: Uint8Array) => sha256(packed).subarray(0, HEADER_BYTES - CHECKSUM_AT);

export function seal(format: Format, value: unknown): Uint8Array {
  const unpacked = encode(value);
  const packed = deflateSync(unpacked, { level: 3 });
  const bytes = new Uint8Array(HEADER_BYTES + packed.length);
  const header = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(format.magic));
  header.setUint16(4, format.version);
  header.setUint32(6, unpacked.length);
  bytes.set(checksum(packed), CHECKSUM_AT);
  bytes.set(packed, HEADER_BYTES);
  return bytes;
}

/** Checks the header and the checksum. */
function contentOf(format: Format, bytes: Uint8Array): { packed: Uint8Array; size: number } {
  const refuse = (problem: string) => new HogstepError(`bad_${format.name}`, problem);
  if (bytes.length < HEADER_BYTES || String.fromCharCode(...bytes.subarray(0, 4)) !== format.magic) {
    throw refuse(`not a hogstep ${format.name}`);
  }
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const version = header.getUint16(4);
  if (version !== format.version) {
    const origin = version > format.version ? 'is from a newer release of hogstep: it ' : '';
    throw refuse(
      `the ${format.name} ${origin}has format version ${version}; this release reads ${format.version}`,
    );
  }
  const size = header.getUint32(6);
  if (size > format.maxUnpackedBytes) {
    throw refuse(`the ${format.name} unpacks to ${size} bytes; the limit is ${format.maxUnpackedBytes}`);
  }
  const packed = bytes.subarray(HEADER_BYTES);
  if (bytesToHex(checksum(packed)) !== bytesToHex(bytes.subarray(CHECKSUM_AT, HEADER_BYTES))) {
    throw refuse(`the ${format.name} is damaged or cut short: its checksum is wrong`);
  }
  return { packed, size };
}

function blamingFile<T>({ name }: Format, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof HogstepError) throw error;
    throw new HogstepError(`bad_${name}`, `the ${name} is damaged: ${messageOf(error)}`);
  }
}

export function unseal(format: Format, bytes: Uint8Array): unknown {
  const { packed, size } = contentOf(format, bytes);
  return blamingFile(format, () => decode(inflateExactly([packed], size, 'raw')));
}

/** Reads a file from its start, as far as `read` goes. */
export type Pass = <T>(read: (reader: MessagePackReader) => T) => T;

/** For a file that may be too large to decode at once. */
export function unsealInPasses(format: Format, bytes: Uint8Array): Pass {
  const { packed, size } = contentOf(format, bytes);
  return (read) =>
    blamingFile(format, () => read(new MessagePackReader(inflateInChunks([packed], size, 'raw'))));
}
