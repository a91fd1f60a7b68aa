import { sha256 as sha256Bytes } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** Identifies content, where somebody might want to forge a match. */
export function sha256(data: Uint8Array | string): string {
  return bytesToHex(sha256Bytes(typeof data === 'string' ? utf8ToBytes(data) : data));
}

const TAG = { null: 1, false: 2, true: 3, integer: 4, double: 5, text: 6, list: 7, record: 8 };

function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A fast 64-bit hash for state. It detects accidents, not forgery. */
export class Digest {
  private a = 0x243f6a88;
  private b = 0x13198a2e;
  private scratch: DataView | undefined;

  word(value: number): this {
    const a = Math.imul(this.a ^ value, 0x9e3779b1);
    const b = Math.imul(this.b + value, 0x85ebca77);
    this.a = ((a << 13) | (a >>> 19)) ^ this.b;
    this.b = (((b << 17) | (b >>> 15)) + this.a) | 0;
    return this;
  }

  /** Adds plain data. Fields count by position, -0 counts as 0, and anything else is a bug. */
  value(value: unknown): this {
    if (typeof value === 'number') return this.number(value);
    if (typeof value === 'boolean') return this.word(value ? TAG.true : TAG.false);
    if (value === null) return this.word(TAG.null);
    if (typeof value === 'string') {
      this.word(TAG.text).word(value.length);
      for (let i = 0; i < value.length; i++) this.word(value.charCodeAt(i));
      return this;
    }
    const isList = Array.isArray(value);
    if (!isList && Object.getPrototypeOf(value ?? 0) !== Object.prototype) {
      throw new TypeError(`state must be plain data, but holds ${Object.prototype.toString.call(value)}`);
    }
    const items: unknown[] = isList ? value : Object.values(value as object);
    this.word(isList ? TAG.list : TAG.record).word(items.length);
    for (const item of items) this.value(item);
    return this;
  }

  private number(value: number): this {
    if ((value | 0) === value) return this.word(TAG.integer).word(value);
    if (!Number.isFinite(value)) throw new TypeError(`state must be finite, but holds ${value}`);
    const view = (this.scratch ??= new DataView(new ArrayBuffer(8)));
    view.setFloat64(0, value);
    return this.word(TAG.double).word(view.getInt32(0)).word(view.getInt32(4));
  }

  get high(): number {
    return avalanche(this.a ^ avalanche(this.b));
  }

  get low(): number {
    return avalanche(this.b + avalanche(this.a + 1));
  }

  hex(): string {
    return (this.high >>> 0).toString(16).padStart(8, '0') + (this.low >>> 0).toString(16).padStart(8, '0');
  }
}
