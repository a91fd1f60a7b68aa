import { fork, type ChildProcess } from 'node:child_process';
import { Breakdown } from '../../bots/faults.js';
import type { Call, NoticeName, Packer } from '../../bots/portable.js';
import type { MatchView } from '../../match/index.js';
import { rulesFor } from '../../rules/index.js';
import { killTree } from './kill-tree.js';
import type { Launch, Reply } from './messages.js';
import type { BotLimits, BotSource } from './source.js';

/** Loading has this long beyond the bot's own limit, since most of it is not the bot's doing. */
const STARTUP_SECONDS = 20;

/** One life of a user's bot. After a breakdown it is dead, and every call says why. */
export class BotProcess {
  readonly #child: ChildProcess;
  #packer: Packer | undefined;
  #onReply: ((reply: Reply) => void) | undefined;
  #breakdown: string | undefined;

  constructor(
    source: BotSource,
    private readonly limits: BotLimits,
  ) {
    const launch: Launch = { source, memoryMb: limits.memoryMb };
    // Its output goes to standard error, which keeps standard output for results.
    this.#child = fork(new URL('supervisor.js', import.meta.url), [JSON.stringify(launch)], {
      stdio: ['ignore', 2, 2, 'ipc'],
      serialization: 'advanced',
      detached: true,
      execArgv: [],
    });
    this.#child.on('message', (reply: Reply) =>
      'breakdown' in reply ? this.end(reply.breakdown) : this.#onReply?.(reply),
    );
    this.#child.on('error', (error) => this.end(`could not be reached: ${error.message}`));
    this.#child.on('close', (status, signal) => this.end(`ended with ${signal ?? `status ${status}`}`));
  }

  /** Resolves, once the bot is loaded, to the notices that it listens to. */
  async ready(): Promise<NoticeName[]> {
    const reply = await this.#reply(this.limits.seconds + STARTUP_SECONDS);
    return 'notices' in reply ? reply.notices : [];
  }

  /** A process serves one match, so the first view says which rules it has. */
  packerFor({ rulesVersion }: MatchView): Packer {
    return (this.#packer ??= new (rulesFor(rulesVersion).engine.Packer)());
  }

  /** One at a time. */
  async call(call: Call): Promise<unknown> {
    // If it can't be sent, the process is ending, and says why by itself.
    if (this.#breakdown === undefined) this.#child.send(call, () => {});
    const reply = await this.#reply(this.limits.seconds);
    return 'value' in reply ? reply.value : undefined;
  }

  end(breakdown = 'was stopped'): void {
    if (this.#breakdown !== undefined) return;
    this.#breakdown = breakdown;
    const { pid, exitCode, signalCode } = this.#child;
    if (pid !== undefined) killTree(pid, (exitCode ?? signalCode) !== null);
    this.#onReply?.({ breakdown });
  }

  async #reply(seconds: number): Promise<Reply> {
    if (this.#breakdown !== undefined) throw new Breakdown(this.#breakdown);
    const timer = setTimeout(() => this.end(`took more than ${seconds} s`), seconds * 1000);
    const reply = await new Promise<Reply>((resolve) => (this.#onReply = resolve));
    clearTimeout(timer);
    if ('breakdown' in reply) throw new Breakdown(reply.breakdown);
    if ('thrown' in reply) throw new Error(reply.thrown);
    return reply;
  }
}
