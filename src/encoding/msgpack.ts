import { Packr } from 'msgpackr';

export const MAX_DEPTH = 16;
/** A value can take one byte, and some 60 once it is decoded. A replay has about 13 for each input. */
export const MAX_VALUES = 10_000_000;

// Plain MessagePack that any library reads: no records, no shared references.
const packr = new Packr({
  useRecords: false,
  structuredClone: false,
  variableMapSize: true,
  int64AsType: 'number',
  copyBuffers: true,
  // Leaves out fields that are undefined. The package's types lack this option.
  ...{ skipValues: [undefined] },
});

export function encode(value: unknown): Uint8Array {
  // pack() returns a view of a buffer that it shares between calls.
  return new Uint8Array(packr.pack(value));
}

/** Decodes untrusted bytes. The result still needs a schema check. */
export function decode(bytes: Uint8Array): unknown {
  checkStructure(bytes, MAX_VALUES);
  return packr.unpack(bytes) as unknown;
}

/** For what this program has stored itself, which may be damaged, but must open however large it is. */
export function decodeStored(bytes: Uint8Array): unknown {
  checkStructure(bytes, Infinity);
  return packr.unpack(bytes) as unknown;
}

/** Bytes of payload after each fixed-size type byte, from float32 (0xca) to int64 (0xd3). */
const NUMBER_SIZES = [4, 8, 1, 2, 4, 8, 1, 2, 4, 8];

/** Refuses what msgpackr would act on before a schema sees it: extensions, depth, bulk and false lengths. */
function checkStructure(bytes: Uint8Array, maxValues: number): void {
  let at = 0;
  let values = 0;
  const skip = (count: number): void => {
    at += count;
    if (at > bytes.length) throw new Error('the MessagePack data is cut short');
  };
  const length = (size: number): number => {
    skip(size);
    let value = 0;
    for (let i = at - size; i < at; i++) value = value * 256 + bytes[i]!;
    return value;
  };
  const items = (count: number, depth: number): void => {
    if (depth > MAX_DEPTH) throw new Error(`the MessagePack data nests deeper than ${MAX_DEPTH}`);
    for (let i = 0; i < count; i++) {
      if (++values > maxValues) throw new Error(`the MessagePack data has over ${maxValues} values`);
      const type = length(1);
      if (type < 0x80 || type >= 0xe0 || type === 0xc0 || type === 0xc2 || type === 0xc3) continue;
      if (type < 0x90) items(2 * (type & 15), depth + 1);
      else if (type < 0xa0) items(type & 15, depth + 1);
      else if (type < 0xc0) skip(type & 31);
      else if (type >= 0xc4 && type <= 0xc6) skip(length(1 << (type - 0xc4)));
      else if (type >= 0xca && type <= 0xd3) skip(NUMBER_SIZES[type - 0xca]!);
      else if (type >= 0xd9 && type <= 0xdb) skip(length(1 << (type - 0xd9)));
      else if (type === 0xdc || type === 0xdd) items(length(2 << (type - 0xdc)), depth + 1);
      else if (type === 0xde || type === 0xdf) items(2 * length(2 << (type - 0xde)), depth + 1);
      else throw new Error('MessagePack extension types are not allowed');
    }
  };
  items(1, 0);
  if (at !== bytes.length) throw new Error('bytes follow the MessagePack value');
}
