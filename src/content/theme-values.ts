import { isPlainName } from './file.js';
import { badContent, quoted, type Line } from './lines.js';

const MAX_OFFSET_PX = 8192;
const MAX_LIST_LENGTH = 32;

export interface Rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Reads the values of one line of theme.cfg from left to right. Its errors name the line and the value. */
export class ThemeValues {
  readonly #values: string[];

  constructor(
    private readonly line: Line,
    private readonly key: string,
    text: string,
  ) {
    this.#values = text.split(',').map((value) => value.trim());
    while (this.#values.at(-1) === '') this.#values.pop();
  }

  get remaining(): number {
    return this.#values.length;
  }

  refuse(problem: string): Error {
    return badContent(this.line.place, `${this.key}: ${problem}`);
  }

  name(what: string): string {
    const value = this.#next(what);
    if (!isPlainName(value)) throw this.refuse(`${quoted(value)} is not the name of a file`);
    return value;
  }

  /** Decimal, or hexadecimal after `$`. */
  number(what: string, min: number, max: number): number {
    const text = this.#next(what);
    const value = /^([-+]?\d+|(\$|0x)[\da-f]+)$/i.test(text) ? Number(text.replace('$', '0x')) + 0 : NaN;
    if (value >= min && value <= max) return value;
    throw this.refuse(`${what} must be a whole number from ${min} to ${max}, not ${quoted(text)}`);
  }

  byte(what: string): number {
    return this.number(what, 0, 255);
  }

  count(what: string): number {
    return this.number(what, 0, 1_000_000_000);
  }

  speed(what: string): number {
    return this.number(what, -1_000_000, 1_000_000);
  }

  offset(what: string): number {
    return this.number(what, -MAX_OFFSET_PX, MAX_OFFSET_PX);
  }

  /** As 0xRRGGBB. */
  color(): number {
    return (this.byte('red') << 16) | (this.byte('green') << 8) | this.byte('blue');
  }

  rect(): Rect {
    const [left, top] = [this.offset('left'), this.offset('top')];
    return {
      left,
      top,
      width: this.number('width', 0, MAX_OFFSET_PX),
      height: this.number('height', 0, MAX_OFFSET_PX),
    };
  }

  /** A count, and then that many items. */
  list<T>(what: string, item: () => T): T[] {
    return Array.from({ length: this.number(`the number of ${what}`, 0, MAX_LIST_LENGTH) }, item);
  }

  end(): void {
    if (this.remaining > 0) throw this.refuse(`too many values, from ${quoted(this.#values[0]!)} on`);
  }

  #next(what: string): string {
    const value = this.#values.shift();
    if (value === undefined) throw this.refuse(`${what} is missing`);
    return value;
  }
}
