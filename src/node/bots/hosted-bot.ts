/** A strategy that stands in for a user's bot, and starts it afresh after a hang or a crash. */
import { Breakdown } from '../../bots/faults.js';
import type { Choice, Situation, Strategy } from '../../rules/bots.js';
import type { Call, NoticeName } from '../../bots/portable.js';
import type { MatchView } from '../../match/index.js';
import { BotProcess } from './bot-process.js';
import type { BotLimits, BotSource } from './source.js';

export interface LoadedBot extends Strategy {
  /** Ends its process, once it has dealt with the call that it is in. */
  close(): Promise<void>;
}

/** Keeps one process alive for a bot, and passes it one call at a time. */
class Host {
  notices: NoticeName[] = [];
  #process: BotProcess | undefined;
  #latestCall: Promise<unknown> = Promise.resolve();
  #closed = false;
  /** A bot that breaks down in `startGame` would otherwise never get to choose. */
  #survivesStart = true;

  constructor(
    private readonly source: BotSource,
    private readonly limits: BotLimits,
  ) {}

  async launch(): Promise<void> {
    const fresh = new BotProcess(this.source, this.limits);
    try {
      this.notices = await (this.#latestCall = fresh.ready());
      this.#process = fresh;
    } catch (thrown) {
      fresh.end();
      throw thrown;
    }
  }

  async start(view: MatchView, team: number): Promise<void> {
    try {
      await this.send(this.#process?.packerFor(view).start(view, team));
    } finally {
      this.#survivesStart = this.#process !== undefined;
    }
  }

  async choose(situation: Situation): Promise<Choice | null> {
    if (!this.#process && !this.#closed) {
      await this.launch();
      const wantsStart = this.#survivesStart && this.notices.includes('startGame');
      if (wantsStart) await this.start(situation.view, situation.team);
    }
    return (await this.send(this.#process?.packerFor(situation.view).choice(situation))) as Choice | null;
  }

  /** A bot that has broken down misses the notices up to its next choice. */
  async send(call: Call | undefined): Promise<unknown> {
    if (!call || !this.#process) return null;
    try {
      return await (this.#latestCall = this.#process.call(call));
    } catch (thrown) {
      if (thrown instanceof Breakdown) this.#process = undefined;
      throw thrown;
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    // A call may be followed at once by another, as `hogDied` is by `endGame`.
    for (let call; call !== this.#latestCall; await new Promise(setImmediate)) {
      await (call = this.#latestCall).catch(() => {});
    }
    this.#process?.end();
    this.#process = undefined;
  }
}

export async function hostBot(source: BotSource, limits: BotLimits): Promise<LoadedBot> {
  const host = new Host(source, limits);
  await host.launch();
  const bot: LoadedBot = { choose: (situation) => host.choose(situation), close: () => host.close() };
  for (const method of host.notices) {
    if (method === 'startGame') bot.startGame = (view, team) => host.start(view, team);
    else bot[method] = async (...values: unknown[]) => void (await host.send({ method, values }));
  }
  return bot;
}
