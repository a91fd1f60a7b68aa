import type { ContentCache } from '../client/content.js';
import type { Dial } from '../client/socket.js';
import type { Input, MatchSettings } from '../match/index.js';
import type { Notice } from '../protocol/notices.js';
import type { Figures } from './figures.js';
import { ThinClient } from './thin-client.js';
import { turnScript } from './turn-script.js';

/** The first turn is found by trying, from here on. Later ones begin with the result of the turn before. */
const FIRST_TURN_TICK = 3500;
/** Nobody may move between turns, so the rate is made up for by going this much faster. */
const CATCH_UP = 1.6;

export interface TableOptions {
  dial: Dial;
  token: string | undefined;
  settings: MatchSettings;
  inputsPerSecond: number;
  spectators: number;
  /** With a cache, one of its players simulates. */
  verifyWith: ContentCache | undefined;
}

/** One match of two players, from the opening of its room to their leaving. */
export class Table {
  /** Resolves when its match is over, or to false if it can't be played on. */
  readonly ended: Promise<boolean>;
  private readonly clients: ThinClient[];
  private end!: (finished: boolean) => void;
  private closed = false;
  private turn: { player: ThinClient; script: Input[] } | undefined;
  private isFirstTurn = true;
  private owedFromMs = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly figures: Figures,
    private readonly options: TableOptions,
  ) {
    this.ended = new Promise((resolve) => (this.end = resolve));
    this.clients = Array.from(
      { length: 2 + options.spectators },
      (_, index) =>
        new ThinClient(figures, {
          onNotice: (notice) => this.follow(index, notice),
          onFailure: (error) => this.fail(error),
        }),
    );
  }

  /** Resolves once the match runs, or to false if it was refused. */
  async open(): Promise<boolean> {
    const { dial, token, settings, verifyWith } = this.options;
    const host = this.clients[0]!.connection;
    try {
      if (verifyWith) this.clients[1]!.verify(verifyWith);
      await this.clients[0]!.open(dial, token);
      const { room } = await host.request('create', {
        settings,
        visibility: 'unlisted',
        graceMs: 0,
        onAbandon: 'forfeit',
      });
      for (const [index, client] of this.clients.entries()) {
        if (index > 0)
          await client.open(dial, token).then(() => client.connection.request('join', { room: room.id }));
        if (index > 1) continue;
        client.team = (await client.connection.request('sit', {})).team;
        await client.connection.request('ready', { files: room.files });
      }
      await host.request('start', {});
    } catch (error) {
      this.fail(error as { code: string; message: string });
    }
    return !this.closed;
  }

  /** With no grace period, its players forfeit and the room closes. */
  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    for (const { connection } of this.clients) connection.close();
    this.end(false);
  }

  private fail(error: { code: string; message: string }): void {
    if (!this.closed) this.figures.refuse(error);
    this.close();
  }

  /** Each player hears for itself that its turn has come. */
  private follow(index: number, notice: Notice): void {
    const player = this.clients[index]!;
    if (index > 1) return;
    if (notice.type === 'frame' && !this.turn && index === 0 && notice.tick >= FIRST_TURN_TICK) {
      this.owedFromMs = performance.now();
      this.beginTurn(player);
    } else if (notice.type === 'turn' && notice.result.team !== player.team) {
      this.figures.turns++;
      this.isFirstTurn = false;
      this.beginTurn(player);
    } else if (notice.type === 'rejected' && this.turn?.player === player) {
      clearTimeout(this.timer);
      if (this.isFirstTurn) this.turn = undefined;
    } else if (notice.type === 'result' && index === 1) {
      this.figures.matches++;
      this.end(true);
      this.close();
    }
  }

  private beginTurn(player: ThinClient): void {
    this.turn = { player, script: turnScript().reverse() };
    clearTimeout(this.timer);
    this.sendLater();
  }

  private sendLater(): void {
    const everyMs = 1000 / this.options.inputsPerSecond;
    this.owedFromMs += everyMs;
    // People don't keep time with a server's frames.
    const delayMs =
      Math.max(this.owedFromMs - performance.now(), everyMs / CATCH_UP) * (0.75 + Math.random() / 2);
    this.timer = setTimeout(() => {
      const { player, script } = this.turn!;
      player.send(script.pop()!);
      if (script.length > 0) this.sendLater();
    }, delayMs);
  }
}
