import { decode, MAX_DEPTH, MAX_VALUES } from './msgpack.js';

/** What one call of `value` may hold. A decoded list or map costs some 60 times its bytes. */
const PIECE_LIMITS = {
  containers: 2000,
  entries: 100_000,
  keys: 100_000,
  numbers: 100_000,
  textBytes: 16 * 1024 * 1024,
};
const MAX_TEXT_BYTES = 1024 * 1024;
const MAX_SHARED_TEXT_BYTES = 255;
const SHARED_TEXTS = 4096;

type Kind = 'scalar' | 'text' | 'binary' | 'list' | 'map';

/**
 * Reads untrusted MessagePack as it is unpacked, a part at a time, which msgpackr can't. So neither the bytes nor
 * all of their values are ever in memory together, and what the caller skips costs nothing.
 */
export class MessagePackReader {
  #bytes: Uint8Array = new Uint8Array();
  #at = 0;
  #values = 0;
  /** Of the head that was read last: the bytes or entries that follow it, and a scalar's value. */
  #size = 0;
  #scalar: unknown;
  #left = { ...PIECE_LIMITS };
  /** Keys and names come again and again, and are then one string. */
  readonly #texts = new Array<string>(SHARED_TEXTS).fill('');

  constructor(private readonly chunks: Iterator<Uint8Array, void>) {}

  /** Gives each key of a map. Read or skip its value before asking for the next. */
  *keys(): Generator<string> {
    for (let left = this.#expect('map'); left > 0; left--) {
      this.#left = { ...PIECE_LIMITS };
      yield this.#key();
    }
  }

  /** The number of items that follow. */
  listLength(): number {
    return this.#expect('list');
  }

  /**
   * A whole value of moderate size, without binary data.
   * @param longKey In a map, the key of a list that may have any length.
   */
  value(longKey?: string): unknown {
    this.#left = { ...PIECE_LIMITS };
    return this.#value(0, longKey);
  }

  /** The number of bytes that follow. Take them with `bytes`. */
  binaryLength(): number {
    return this.#expect('binary');
  }

  /** Passes over some bytes, and shows them to `take` in pieces. */
  bytes(size: number, take?: (piece: Uint8Array, offset: number) => void): void {
    for (let done = 0; done < size;) {
      if (this.#at === this.#bytes.length) this.#nextChunk();
      const count = Math.min(size - done, this.#bytes.length - this.#at);
      take?.(this.#bytes.subarray(this.#at, this.#at + count), done);
      this.#at += count;
      done += count;
    }
  }

  /** A copy of the next bytes, after a head. */
  copy(size: number, head: number[] = []): Uint8Array {
    const whole = new Uint8Array(head.length + size);
    whole.set(head);
    this.bytes(size, (piece, offset) => whole.set(piece, head.length + offset));
    return whole;
  }

  skip(): void {
    this.#skipBody(this.#head(), 0);
  }

  /** Throws unless all has been read. */
  end(): void {
    if (this.#at < this.#bytes.length || !this.chunks.next().done)
      throw new Error('bytes follow the MessagePack value');
  }

  #nextChunk(): void {
    const { done, value } = this.chunks.next();
    if (done) throw new Error('the MessagePack data is cut short');
    this.#bytes = value;
    this.#at = 0;
  }

  #byte(): number {
    if (this.#at === this.#bytes.length) this.#nextChunk();
    return this.#bytes[this.#at++]!;
  }

  #whole(size: number): number {
    let value = 0;
    while (size-- > 0) value = value * 256 + this.#byte();
    return value;
  }

  #sized(kind: Kind, size: number): Kind {
    this.#size = size;
    return kind;
  }

  #head(): Kind {
    if (++this.#values > MAX_VALUES) throw new Error(`the MessagePack data has over ${MAX_VALUES} values`);
    const type = this.#byte();
    if (type >= 0x80 && type < 0xa0) return this.#sized(type < 0x90 ? 'map' : 'list', type & 15);
    if (type >= 0xa0 && type < 0xc0) return this.#sized('text', type & 31);
    if (type >= 0xc4 && type <= 0xc6) return this.#sized('binary', this.#whole(1 << (type - 0xc4)));
    if (type >= 0xd9 && type <= 0xdb) return this.#sized('text', this.#whole(1 << (type - 0xd9)));
    if (type >= 0xdc && type <= 0xdf)
      return this.#sized(type < 0xde ? 'list' : 'map', this.#whole(2 << (type & 1)));
    if (type < 0x80 || type >= 0xe0) this.#scalar = (type << 24) >> 24;
    else if (type >= 0xcc && type <= 0xce) this.#scalar = this.#whole(1 << (type - 0xcc));
    else {
      // The rest is rare: other numbers, booleans, null, and the extensions that `decode` refuses.
      const size = type === 0xca ? 4 : type >= 0xcb && type <= 0xd3 ? 1 << (type & 3) : 0;
      this.#scalar = decode(this.copy(size, [type]));
    }
    return this.#sized('scalar', 0);
  }

  #expect(wanted: Kind): number {
    const kind = this.#head();
    if (kind === wanted) return this.#size;
    this.#skipBody(kind, 0);
    throw new Error(`it has a ${kind} value where a ${wanted} one belongs`);
  }

  #skipBody(kind: Kind, depth: number): void {
    if (kind !== 'list' && kind !== 'map') return this.bytes(this.#size);
    if (depth >= MAX_DEPTH) throw new Error(`the MessagePack data nests deeper than ${MAX_DEPTH}`);
    for (let left = this.#size * (kind === 'map' ? 2 : 1); left > 0; left--)
      this.#skipBody(this.#head(), depth + 1);
  }

  #spend(what: keyof typeof PIECE_LIMITS, count: number): void {
    if ((this.#left[what] -= count) < 0)
      throw new Error('a part of it is larger than any that hogstep writes');
  }

  #text(size: number): string {
    const [bytes, start] = [this.#bytes, this.#at];
    let slot = -1;
    if (size <= MAX_SHARED_TEXT_BYTES && start + size <= bytes.length) {
      slot = size;
      for (let at = 0; at < size; at++) slot = (slot * 31 + bytes[start + at]!) & (SHARED_TEXTS - 1);
      const known = this.#texts[slot]!;
      let same = 0;
      while (same < size && bytes[start + same]! < 0x80 && known.charCodeAt(same) === bytes[start + same])
        same++;
      if (same === size && known.length === size) return ((this.#at += size), known);
    }
    this.#spend('textBytes', size > MAX_TEXT_BYTES ? Infinity : size + 32);
    const text = decode(this.copy(size, [0xdb, 0, size >> 16, (size >> 8) & 255, size & 255])) as string;
    if (slot >= 0) this.#texts[slot] = text;
    return text;
  }

  /** As msgpackr does, it renames the one key that would set an object's prototype. */
  #key(): string {
    const key = this.#text(this.#expect('text'));
    return key === '__proto__' ? '__proto_' : key;
  }

  #value(depth: number, longKey?: string, isLong = false): unknown {
    const kind = this.#head();
    const size = this.#size;
    if (kind === 'scalar' && typeof this.#scalar === 'number') this.#spend('numbers', 1);
    if (kind === 'scalar') return this.#scalar;
    if (kind === 'text') return this.#text(size);
    if (kind === 'binary') throw new Error('it has binary data where none belongs');
    if (depth >= MAX_DEPTH) throw new Error(`the MessagePack data nests deeper than ${MAX_DEPTH}`);
    this.#spend('containers', 1);
    if (kind === 'map' || !isLong || size > MAX_VALUES)
      this.#spend(kind === 'map' ? 'keys' : 'entries', size);
    if (kind === 'list') {
      const list = new Array<unknown>(size);
      for (let at = 0; at < size; at++) list[at] = this.#value(depth + 1);
      return list;
    }
    const map: Record<string, unknown> = {};
    for (let at = 0; at < size; at++) {
      const key = this.#key();
      map[key] = this.#value(depth + 1, undefined, key === longKey);
    }
    return map;
  }
}
