import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { Breakdown } from '../../bots/faults.js';
import { fileProblem } from '../read-file.js';

const MAX_LINE_LENGTH = 1_000_000;

/** A program that is spoken to in lines of JSON. What it writes to standard error is passed on. */
export class LineProcess {
  readonly #chunks: AsyncIterator<string, undefined>;
  readonly #ending: Promise<string>;
  #unread = '';

  private constructor(private readonly child: ChildProcessByStdio<Writable, Readable, null>) {
    this.#chunks = child.stdout.setEncoding('utf8')[Symbol.asyncIterator]() as AsyncIterator<
      string,
      undefined
    >;
    this.#ending = new Promise((resolve) =>
      child.on('exit', (status, signal) =>
        resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`),
      ),
    );
    // A program that has stopped reading is found out by the next read.
    child.stdin.on('error', () => {});
  }

  static async start([program, ...args]: string[]): Promise<LineProcess> {
    try {
      const child = spawn(program!, args, { stdio: ['pipe', 'pipe', 'inherit'], windowsHide: true });
      await once(child, 'spawn');
      return new LineProcess(child);
    } catch (error) {
      throw new Error(`cannot run ${program}: ${fileProblem(error)}`, { cause: error });
    }
  }

  write(message: object): void {
    this.child.stdin.write(`${JSON.stringify(message)}\n`);
  }

  /** The next line that is not blank. */
  async read(): Promise<unknown> {
    for (;;) {
      const end = this.#unread.indexOf('\n');
      if (end < 0) {
        await this.#readMore();
        continue;
      }
      const line = this.#unread.slice(0, end).trim();
      this.#unread = this.#unread.slice(end + 1);
      try {
        if (line) return JSON.parse(line);
      } catch {
        throw new Breakdown(`wrote a line that is not JSON: ${line.slice(0, 100)}`);
      }
    }
  }

  /** Closes its input, and gives it a moment to save what it has learnt. */
  async finish(graceMs: number): Promise<void> {
    this.child.stdin.end();
    await Promise.race([this.#ending, new Promise((resolve) => setTimeout(resolve, graceMs))]);
  }

  async #readMore(): Promise<void> {
    if (this.#unread.length > MAX_LINE_LENGTH) {
      throw new Breakdown(`wrote a line of more than ${MAX_LINE_LENGTH} characters`);
    }
    const { done, value } = await this.#chunks.next();
    if (done) throw new Breakdown(await this.#ending);
    this.#unread += value;
  }
}
