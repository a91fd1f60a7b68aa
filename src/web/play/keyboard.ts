/** Hedgewars' default keys, as inputs. */
import type { Input, Key } from '../../client/index.js';

const HELD: Readonly<Record<string, Key>> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
  Space: 'attack',
  ShiftLeft: 'precise',
  ShiftRight: 'precise',
};
const TAPPED: Readonly<Record<string, Input>> = {
  Enter: { type: 'jump', kind: 'long' },
  NumpadEnter: { type: 'jump', kind: 'long' },
  Backspace: { type: 'jump', kind: 'high' },
  Tab: { type: 'switch' },
};

function tapped({ code, shiftKey }: KeyboardEvent): Input | undefined {
  const [, slot, digit] = /^(?:F(10|[1-9])|Digit([1-5]))$/.exec(code) ?? [];
  if (slot) return { type: 'slot', slot: Number(slot) };
  if (digit)
    return shiftKey ? { type: 'bounciness', level: Number(digit) } : { type: 'fuse', seconds: Number(digit) };
  return TAPPED[code];
}

export class Keyboard {
  private readonly held = new Set<Key>();

  constructor(private readonly send: (input: Input) => void) {}

  /** True if it is one of the game's keys. */
  handle(event: KeyboardEvent): boolean {
    const key = HELD[event.code];
    if (event.type === 'keyup') {
      if (!key || !this.held.delete(key)) return false;
      this.send({ type: 'release', key });
      return true;
    }
    const input: Input | undefined = key ? { type: 'press', key } : tapped(event);
    if (input && !event.repeat) {
      if (key) this.held.add(key);
      this.send(input);
    }
    return input !== undefined;
  }

  /** For when the window loses the focus, after which it hears of no key that comes up. */
  releaseAll(): void {
    for (const key of this.held) this.send({ type: 'release', key });
    this.held.clear();
  }
}
