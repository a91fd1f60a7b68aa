import { sha256 as sha256Bytes } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** Identifies content, where somebody might want to forge a match. */
export function sha256(data: Uint8Array | string): string {
  return bytesToHex(sha256Bytes(typeof data === 'string' ? utf8ToBytes(data) : data));
}

/** The same for data that `feed` hands over in pieces. */
export function sha256OfPieces(feed: (take: (piece: Uint8Array) => void) => void): string {
  const hash = sha256Bytes.create();
  feed((piece) => void hash.update(piece));
  return bytesToHex(hash.digest());
}

const TAG = { null: 1, false: 2, true: 3, double: 5, text: 6, list: 7, record: 8 };
/** Keeps a tag apart from the whole numbers that state is mostly made of. */
const MARK = 0x5bd1e900;
const DOUBLE = new DataView(new ArrayBuffer(8));
const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

const hexOf = (word: number) =>
  HEX_PAIRS[word >>> 24]! +
  HEX_PAIRS[(word >>> 16) & 255] +
  HEX_PAIRS[(word >>> 8) & 255] +
  HEX_PAIRS[word & 255];

function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A fast 64-bit hash for state. It detects accidents, not forgery. */
export class Digest {
  private a = 0x243f6a88;
  private b = 0x13198a2e;

  word(value: number): this {
    const a = Math.imul(this.a ^ value, 0x9e3779b1);
    const b = Math.imul((this.b + value) | 0, 0x85ebca77);
    this.a = ((a << 13) | (a >>> 19)) ^ this.b;
    this.b = (((b << 17) | (b >>> 15)) + this.a) | 0;
    return this;
  }

  /** Adds plain data. Fields count by position, -0 counts as 0, and anything else is a bug. */
  value(value: unknown): this {
    if (typeof value === 'number') return (value | 0) === value ? this.word(value | 0) : this.double(value);
    if (typeof value === 'boolean') return this.word(MARK | (value ? TAG.true : TAG.false));
    return value === null ? this.word(MARK | TAG.null) : this.composite(value);
  }

  private composite(value: unknown): this {
    if (typeof value === 'string') {
      this.word(MARK | TAG.text).word(value.length);
      for (let i = 0; i < value.length; i++) this.word(value.charCodeAt(i));
    } else if (Array.isArray(value)) {
      this.word(MARK | TAG.list).word(value.length);
      for (let i = 0; i < value.length; i++) this.value(value[i]);
    } else if (Object.getPrototypeOf(value ?? 0) === Object.prototype) {
      const record = value as Record<string, unknown>;
      this.word(MARK | TAG.record);
      for (const key in record) this.value(record[key]);
      this.word(MARK);
    } else {
      throw new TypeError(`state must be plain data, but holds ${Object.prototype.toString.call(value)}`);
    }
    return this;
  }

  private double(value: number): this {
    if (!Number.isFinite(value)) throw new TypeError(`state must be finite, but holds ${value}`);
    DOUBLE.setFloat64(0, value);
    return this.word(MARK | TAG.double)
      .word(DOUBLE.getInt32(0))
      .word(DOUBLE.getInt32(4));
  }

  get high(): number {
    return avalanche(this.a ^ avalanche(this.b));
  }

  get low(): number {
    return avalanche(this.b + avalanche(this.a + 1));
  }

  hex(): string {
    return hexOf(this.high) + hexOf(this.low);
  }
}
