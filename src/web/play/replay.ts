import { HogstepError, ReplayCursor, type Match, type MatchView, type Replay } from '../../client/index.js';
import { el, setText, type Screen } from '../dom.js';
import { button, toast } from '../notices.js';
import { minutes, resultsPanel } from './results.js';
import { Stage, type Director } from './stage.js';

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
/** A long jump is made in slices, so that the page goes on answering. */
const SEEK_SLICE_MS = 40;
const SEEK_STEP_TICKS = 2000;
/** After a hidden tab, play goes on from where it was. */
const MAX_FRAME_MS = 250;

export class ReplayScreen implements Screen, Director {
  readonly mode = 'replay';
  readonly plays = false;
  readonly element: HTMLElement;
  readonly stage: Stage;
  private readonly cursor: ReplayCursor;
  private readonly pause = button('Pause', () => (this.paused = !this.paused));
  private readonly speed = el('select', { name: 'speed', ariaLabel: 'Speed' });
  private readonly turns = el('select', { name: 'turn', ariaLabel: 'Turn' });
  private readonly slider = el('input.grow', { type: 'range', min: '0', ariaLabel: 'Time' });
  private readonly time = el('small');
  private results: HTMLElement | undefined;
  private paused = false;
  /** Where play is due, with the fraction of a tick. */
  private position = 0;
  private seeking = false;
  /** The match strayed from its record, so play stops here. */
  private lastTick: number;

  constructor(
    private readonly replay: Replay,
    private readonly leave: () => void,
  ) {
    this.cursor = new ReplayCursor(replay, {
      seekable: true,
      onEvent: (event) => this.seeking || this.stage?.hear(event),
    });
    this.stage = new Stage(this.cursor.match, this);
    this.element = this.stage.element;
    this.lastTick = replay.result.ticks;
    this.speed.append(
      ...SPEEDS.map((speed) => el('option', { value: `${speed}`, selected: speed === 1 }, `${speed}×`)),
    );
    this.turns.append(
      ...replay.turnResults.map(({ turn, hog }) =>
        el('option', { value: `${turn}` }, `Turn ${turn}: ${hog.name}`),
      ),
    );
    this.turns.onchange = () => this.goToTurn(this.turns.selectedIndex);
    this.slider.max = `${replay.result.ticks}`;
    this.slider.oninput = () => this.seek(this.slider.valueAsNumber);
    const bar = el('div.transport.panel', {}, this.pause, this.speed, this.turns, this.slider, this.time);
    bar.onchange = ({ target }) => (target as HTMLElement).blur();
    this.element.classList.add('replay');
    this.element.append(bar);
    this.stage.tools.append(button('Leave', leave));
  }

  close(): void {
    this.stage.close();
  }

  advance(elapsedMs: number): Match {
    const { cursor } = this;
    const plays = !this.paused && !this.seeking && this.stage.view;
    if (plays) this.position += Math.min(elapsedMs, MAX_FRAME_MS) * Number(this.speed.value);
    this.position = Math.min(this.position, this.lastTick);
    const [target, stopAtMs] = [Math.floor(this.position), performance.now() + SEEK_SLICE_MS];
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
    return cursor.match;
  }

  nameOf(team: number, view: MatchView): string {
    return view.teams[team]!.name;
  }

  drawn(view: MatchView): void {
    const { cursor, replay } = this;
    setText(this.pause, this.paused ? 'Play' : 'Pause');
    setText(this.time, `${minutes(view.tick)} / ${minutes(replay.result.ticks)}`);
    this.slider.value = `${Math.floor(this.position)}`;
    if (document.activeElement !== this.turns) this.turns.selectedIndex = Math.max(this.turnIndex, 0);
    if (cursor.ended && !this.results) {
      const actions = el(
        'div.row',
        {},
        button('Watch again', () => this.seek(0), 'primary'),
        button('Leave', this.leave),
      );
      this.results = resultsPanel(cursor.match, replay.result, this.nameOf.bind(this), [], actions);
      this.element.append(this.results);
    }
    if (this.results) this.results.hidden = !cursor.ended;
  }

  onKey({ type, code }: KeyboardEvent): boolean {
    if (type !== 'keydown') return false;
    if (code === 'Space' || code === 'KeyP') this.paused = !this.paused;
    else if (code === 'ArrowLeft' || code === 'ArrowRight')
      this.goToTurn(this.turnIndex + (code === 'ArrowLeft' ? -1 : 1));
    else if (code === 'ArrowUp' || code === 'ArrowDown') {
      const index = this.speed.selectedIndex + (code === 'ArrowUp' ? 1 : -1);
      if (index in SPEEDS) this.speed.selectedIndex = index;
    } else return false;
    return true;
  }

  private get turnIndex(): number {
    return this.replay.turnResults.findLastIndex(({ startTick }) => startTick <= this.position);
  }

  private goToTurn(index: number): void {
    // A turn begins within its start tick, so it shows from the next.
    this.seek(index < 0 ? 0 : (this.replay.turnResults[index]?.startTick ?? this.lastTick) + 1);
  }

  private seek(tick: number): void {
    this.position = Math.min(tick, this.lastTick);
    this.seeking = true;
    this.cursor.windFor(this.position);
    this.stage.forget();
  }
}
