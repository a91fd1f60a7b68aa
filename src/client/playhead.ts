import { systemClock } from '../clock/system-clock.js';
import { HogstepError } from '../encoding/errors.js';
import { applyInputs } from '../match/apply-inputs.js';
import type { Input, Match, MatchEvent } from '../match/index.js';
import type { Frame } from '../protocol/shapes.js';
import type { Client } from './client.js';
import { Emitter } from './emitter.js';
import type { InputRefusal } from './outgoing.js';
import { Pace } from './pace.js';
import { ToldEvents } from './told-events.js';

/** Play speeds up or slows down so as to close its distance from where it should be in about this time. */
const EASE_MS = 400;
const SLOWEST = 0.75;
const FASTEST = 4;
/** Further behind than this, as after a hidden tab, play is skipped rather than hurried through. */
const MAX_BEHIND_MS = 2000;
/** An input may go out for a tick this much short of the ideal one, to spare the picture a jump. */
const INPUT_SLACK_MS = 20;
/** For how long an event of a dropped prediction is expected to come again. */
const ECHO_MS = 1000;

type Timed = Frame['inputs'][number];

export interface PlayheadEvents {
  /** Told once, at the moment that is shown, whether it was predicted or confirmed. */
  event: MatchEvent;
  /** The prediction was wrong, and was made anew from the confirmed match. */
  rollback: { ticks: number };
}

export interface PlayheadOptions {
  /** Milliseconds that never go back. `performance.now` by default. */
  now?: () => number;
}

/**
 * The match as it should be drawn. In the client's own turn it runs ahead of the server, with the
 * client's inputs applied at once. Otherwise it runs a little behind, so that it moves evenly.
 */
export class Playhead extends Emitter<PlayheadEvents> {
  readonly #client: Client;
  readonly #now: () => number;
  readonly #stops: (() => void)[];
  #confirmed!: Match;
  #shown!: Match;
  #pace!: Pace;
  #told = new ToldEvents();
  /** Confirmed inputs that the shown match has yet to reach. */
  #buffered: Timed[] = [];
  /** Own inputs that are in the shown match, and that the server has not answered. */
  #guessed: Timed[] = [];
  /** The events of the frame that is being confirmed which no prediction has told. */
  #unforeseen: MatchEvent[] = [];
  /** The tick of the last frame. */
  #confirmedTick = 0;
  #framed = false;
  /** The shown match is being stepped through confirmed play. */
  #replaying = false;
  #advancedAtMs = 0;
  #partialTick = 0;

  /** Make one once the client has a match, best in its `match` listener. It lasts through reconnections. */
  constructor(client: Client, options: PlayheadOptions = {}) {
    super();
    if (!client.match) throw new HogstepError('wrong_phase', 'the client has no match yet');
    this.#client = client;
    this.#now = options.now ?? (() => systemClock.now());
    this.#restart(client.match);
    this.#stops = [
      client.on('match', (match) => this.#restart(match)),
      client.on('event', (event) => this.#hear(event)),
      client.on('frame', (frame) => this.#reconcile(frame)),
      // The server's clock has stood still, so all that was learnt of it is out of date.
      client.on('paused', (reason) => reason === null && client.match && this.#restart(client.match)),
    ];
  }

  /** Read it, but never step it. It is replaced by a rollback. */
  get match(): Match {
    return this.#shown;
  }

  /** How far the shown match is ahead of the confirmed one. Below 0 while it plays from its buffer. */
  get leadTicks(): number {
    return this.#shown.tick - this.#confirmedTick;
  }

  /** Moves on to the present. Call it before drawing each frame. */
  advance(): Match {
    const nowMs = this.#now();
    const { ticksPerMs, furthestTick } = this.#pace;
    const elapsed = (nowMs - this.#advancedAtMs) * ticksPerMs;
    this.#advancedAtMs = nowMs;
    if (this.#client.isPaused) {
      this.#stepTo(this.#confirmedTick);
      return this.#shown;
    }
    const leads = this.#leads;
    const target = leads ? this.#leadingTick : this.#pace.bufferedTick(nowMs);
    const behind = target - this.#shown.tick - elapsed;
    const correction = behind * Math.min(elapsed / (EASE_MS * ticksPerMs), 1);
    const ticks = Math.min(Math.max(elapsed + correction, elapsed * SLOWEST), elapsed * FASTEST);
    this.#partialTick += ticks;
    const whole = Math.floor(this.#partialTick);
    this.#partialTick -= whole;
    // Nobody's inputs can be missed while nobody may move, so the lead of a past turn may wear off gently.
    const mayGuess = leads || (this.leadTicks > 0 && this.#shown.activeTeam === null);
    this.#stepTo(Math.min(this.#shown.tick + whole, mayGuess ? furthestTick : this.#confirmedTick));
    return this.#shown;
  }

  /** Applies an input at once, and sends it for the tick that is shown. Resolves as `client.input` does. */
  async input(input: Input): Promise<InputRefusal | undefined> {
    const client = this.#client;
    const { team, nextSeq: seq } = client;
    if (team === null || input.type === 'forfeit' || client.status !== 'connected' || client.isPaused)
      return client.input(input);
    if (!this.#leads) return { code: 'not_your_turn', message: 'it is not your turn' };
    const earliest = Math.floor(this.#leadingTick - INPUT_SLACK_MS * this.#pace.ticksPerMs);
    this.#stepTo(Math.max(earliest, this.#confirmedTick, this.#shown.tick));
    const rejection = this.#shown.input(team, input);
    if (rejection) return rejection;
    const guess = { tick: this.#shown.tick, team, input, seq };
    this.#guessed.push(guess);
    const refusal = await client.input(input, guess.tick);
    if (this.#guessed.includes(guess)) {
      this.#guessed = this.#guessed.filter((other) => other !== guess);
      this.#rollBack();
    }
    return refusal;
  }

  close(): void {
    for (const stop of this.#stops) stop();
  }

  get #leads(): boolean {
    const { team } = this.#client;
    return team !== null && (this.#confirmed.inputTeam === team || this.#guessed.length > 0);
  }

  get #leadingTick(): number {
    return this.#pace.leadingTick(this.#now(), this.#client.roundTripMs);
  }

  #restart(match: Match): void {
    this.#confirmed = match;
    this.#confirmedTick = match.tick;
    this.#advancedAtMs = this.#now();
    this.#pace = new Pace(this.#client.ticksPerMs, match.tick, this.#advancedAtMs);
    this.#guessed = [];
    this.#unforeseen = [];
    this.#told.drop(match.tick + ECHO_MS * this.#pace.ticksPerMs);
    this.#fork();
  }

  #fork(): void {
    this.#buffered = [];
    this.#shown = this.#confirmed.fork({ onEvent: (event) => this.#tell(event) });
  }

  /** The events of set-up come before the first frame, and no fork repeats them. */
  get #opening(): boolean {
    return !this.#framed && this.#confirmed.tick === this.#confirmedTick;
  }

  #tell(event: MatchEvent): void {
    if (this.#replaying ? this.#told.isNews(event) : this.#told.predict(event)) this.emit('event', event);
  }

  #hear(event: MatchEvent): void {
    if (this.#opening) this.emit('event', event);
    else if (this.#told.confirm(event)) this.#unforeseen.push(event);
  }

  #stepTo(tick: number): void {
    const due = this.#buffered.findLastIndex((timed) => timed.tick <= tick) + 1;
    this.#replaying = true;
    applyInputs(this.#shown, this.#buffered.splice(0, due), Math.min(tick, this.#confirmedTick));
    this.#replaying = false;
    this.#shown.step(Math.max(tick - this.#shown.tick, 0));
  }

  #reconcile({ tick, inputs }: Frame): void {
    this.#pace.arrived(tick, this.#now());
    const wasBehind = this.leadTicks < 0;
    this.#confirmedTick = tick;
    this.#framed = true;
    let wrong = false;
    for (const timed of inputs) {
      const [guess] = this.#guessed;
      if (guess && guess.team === timed.team && guess.seq === timed.seq) {
        this.#guessed.shift();
        wrong ||= guess.tick !== timed.tick;
        this.#pace.landedLate(Math.max(timed.tick - guess.tick, 0));
      } else if (wasBehind || (timed.tick >= this.#shown.tick && !guess)) {
        this.#buffered.push(timed);
      } else {
        wrong = true;
      }
    }
    const [overdue] = this.#guessed.filter((guess) => guess.tick < tick);
    if (overdue) this.#pace.landedLate(tick - overdue.tick);
    const overshot = this.#confirmed.outcome !== null && this.leadTicks > 0;
    const unforeseen = this.#unforeseen.splice(0);
    if (wrong || overdue || overshot) {
      for (const event of unforeseen) if (this.#told.isNews(event)) this.emit('event', event);
      this.#rollBack();
    } else if (-this.leadTicks > MAX_BEHIND_MS * this.#pace.ticksPerMs) {
      this.#rollBack();
    }
    this.#told.expire(Math.min(tick, this.#shown.tick));
  }

  /** Starts again from the confirmed match, and steps back up to the tick that was shown. */
  #rollBack(): void {
    const { tick } = this.#shown;
    this.#told.drop(tick + ECHO_MS * this.#pace.ticksPerMs);
    this.#fork();
    for (const guess of this.#guessed) {
      this.#stepTo(guess.tick);
      guess.tick = this.#shown.tick;
      this.#shown.input(guess.team, guess.input);
    }
    this.#stepTo(tick);
    if (tick < this.#confirmedTick) this.#advancedAtMs = this.#now();
    else this.emit('rollback', { ticks: tick - this.#confirmedTick });
  }
}
