import { signal } from '@preact/signals';
import {
  HogstepError,
  ReplayCursor,
  type MatchEvent,
  type MatchView,
  type Replay,
  type TurnReview,
} from '../../client/index.js';
import { BOT_TITLES } from '../bot-titles.js';
import type { Screen } from '../dom.js';
import { toast } from '../notices.js';
import type { ReplayOptions } from '../stage-options.js';
import { BetterTurn } from './better-turn.js';
import type { Action } from './controls/actions.js';
import { Reviewer } from './reviewer.js';
import { Shown } from './shown.js';
import { Stage, type Director } from './stage.js';
import { ScriptReport } from './standings.js';

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
/** A long jump is made in slices, so that the page goes on answering. */
const SEEK_SLICE_MS = 40;
const SEEK_STEP_TICKS = 2000;
/** After a hidden tab, play goes on from where it was. */
const MAX_FRAME_MS = 250;

/** A recorded match, to be watched at any speed and from any moment. */
export class Playback implements Screen, Director {
  readonly plays = false;
  readonly element: HTMLElement;
  readonly stage: Stage;
  readonly cursor: ReplayCursor;
  readonly report = new ScriptReport();
  readonly paused = signal(false);
  readonly speed = signal(1);
  /** Where play is, in whole seconds and as an index of the turns. */
  readonly place = new Shown({ seconds: 0, turn: -1 });
  readonly ended = signal(false);
  readonly reviewer: Reviewer;
  /** The turn of the review whose better version is shown in place of the record. */
  readonly improved = signal<TurnReview | undefined>(undefined);
  private better: BetterTurn | undefined;
  /** Where play is due, with the fraction of a tick. */
  private position = 0;
  private seeking = false;
  /** The match strayed from its record, so play stops here. */
  private lastTick: number;

  constructor(
    readonly replay: Replay,
    readonly options: ReplayOptions,
  ) {
    this.cursor = new ReplayCursor(replay, { seekable: true, onEvent: (event) => this.hear(event) });
    this.stage = new Stage(this.cursor.match, this);
    this.element = this.stage.element;
    this.reviewer = new Reviewer(replay);
    this.lastTick = replay.result.ticks;
    if (options.startTick) this.seek(options.startTick);
  }

  close(): void {
    this.reviewer.close();
    this.stage.close();
  }

  get tick(): number {
    return Math.floor(this.position);
  }

  advance(elapsedMs: number): MatchView {
    const { cursor } = this;
    const plays = !this.paused.value && !this.seeking && this.stage.view;
    const ticks = plays ? Math.min(elapsedMs, MAX_FRAME_MS) * this.speed.value : 0;
    const best = this.improved.value?.best;
    if (best && !this.seeking) {
      this.better ??= new BetterTurn(cursor.match, best, (event) => this.stage.hear(event));
      this.better.advance(ticks);
      return this.better.match.view();
    }
    this.position += ticks;
    this.position = Math.min(this.position, this.lastTick);
    const [target, stopAtMs] = [this.tick, performance.now() + SEEK_SLICE_MS];
    try {
      do cursor.playTo(Math.min(cursor.match.tick + SEEK_STEP_TICKS, target));
      while (cursor.match.tick < target && !cursor.ended && performance.now() < stopAtMs);
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      this.lastTick = cursor.match.tick;
      toast(error.message);
    }
    if (cursor.match.tick >= target || cursor.ended) this.seeking = false;
    if (!this.seeking) this.position = Math.min(this.position, cursor.match.tick + 1);
    this.place.value = { seconds: Math.floor(this.position / 1000), turn: this.turnIndex };
    this.ended.value = cursor.ended;
    return cursor.match.view();
  }

  nameOf(team: number): string {
    const { players = [] } = this.replay;
    const { name, bot } = players.find((player) => player.team === team) ?? {};
    const teamName = (this.stage.view ?? this.cursor.match.view()).teams[team]!.name;
    // Teams that share a name, as in hot-seat play or among bots, go by their own.
    if (name === undefined || players.filter((player) => player.name === name).length > 1) return teamName;
    return bot && bot in BOT_TITLES ? BOT_TITLES[bot as keyof typeof BOT_TITLES] : name;
  }

  act(action: Action, down: boolean): boolean {
    if (!down) return false;
    if (action === 'attack' || action === 'pause') this.paused.value = !this.paused.value;
    else if (action === 'left' || action === 'right')
      this.goToTurn(this.turnIndex + (action === 'left' ? -1 : 1));
    else if (action === 'up' || action === 'down')
      this.speed.value =
        SPEEDS[SPEEDS.indexOf(this.speed.value) + (action === 'up' ? 1 : -1)] ?? this.speed.value;
    else return false;
    return true;
  }

  goToTurn(index: number): void {
    // A turn begins within its start tick, so it shows from the next.
    this.seek(index < 0 ? 0 : (this.replay.turnResults[index]?.startTick ?? this.lastTick) + 1);
  }

  openReview(): void {
    this.reviewer.start();
    this.paused.value = true;
    this.stage.panel.value = 'review';
  }

  /** Plays a turn of the review, as it was or as it could have been. */
  showTurn(turn: TurnReview, improved: boolean): void {
    this.seek(turn.tick);
    this.improved.value = improved ? turn : undefined;
    this.stage.panel.value = undefined;
    this.paused.value = false;
  }

  seek(tick: number): void {
    this.position = Math.max(Math.min(tick, this.lastTick), 0);
    this.seeking = true;
    this.better = this.improved.value = undefined;
    this.cursor.windFor(this.position);
    this.stage.forget();
  }

  private get turnIndex(): number {
    return this.replay.turnResults.findLastIndex(({ startTick }) => startTick <= this.position);
  }

  private hear(event: MatchEvent): void {
    this.report.hear(event);
    // The events of set-up come before there is a stage.
    if (!this.seeking) this.stage?.hear(event);
  }
}
