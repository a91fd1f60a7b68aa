const BAR_WIDTH = 30;

interface Screen {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** A bar on a terminal. Elsewhere, a line for each tenth. */
export class Progress {
  #tenthsShown = 0;
  /** The pace is taken from here. Games that are known from a journal pass at once, and don't count. */
  #since = { done: 0, ms: performance.now() };

  constructor(private readonly screen: Screen) {}

  readonly show = (done: number, total: number): void => {
    const elapsedMs = performance.now() - this.#since.ms;
    if (elapsedMs < 10) this.#since = { done, ms: performance.now() };
    const played = done - this.#since.done;
    const seconds = Math.round(((total - done) * elapsedMs) / played / 1000);
    const left = seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
    const text = `${done}/${total} games${played > 0 && done < total ? `, about ${left} left` : ''}`;
    const tenths = Math.floor((done * 10) / total);
    if (this.screen.isTTY) {
      const bar = '#'.repeat(Math.floor((done * BAR_WIDTH) / total)).padEnd(BAR_WIDTH, '-');
      this.screen.write(`\r[${bar}] ${text}\x1b[K`);
    } else if (tenths > this.#tenthsShown) {
      this.screen.write(`${text}\n`);
    }
    this.#tenthsShown = tenths;
  };

  clear(): void {
    if (this.screen.isTTY) this.screen.write('\r\x1b[K');
  }
}
