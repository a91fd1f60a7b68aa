import type { MatchEvent, MatchView } from '../../client/index.js';
import { cssColor, lighter } from '../../picture/surface.js';
import { ScriptText, WithKeys } from './script-text.js';
import { Shown } from './shown.js';

const CAPTION_TICKS = 3000;
/** Scripts' groups count from 0. */
const OWN_GROUP = -1;

interface Caption {
  text: string;
  color: number;
  untilTick?: number;
}

/** The lines at the top of the screen, and a script's mission panel. */
export class Captions {
  readonly lines = new Shown<Caption[]>([]);
  readonly panel = new Shown<{ title: string; subtitle: string; text: string; forced: boolean } | null>(null);
  /** There is a panel that the player can call back. */
  readonly hasGoals = new Shown(false);
  /** The player has called the panel back, or sent it away. A new panel ends that. */
  private wanted: boolean | undefined;
  /** A group has one caption at a time. Its time starts with the first frame that shows it. */
  private readonly live = new Map<number, Caption>();

  say(text: string, color: number, group = OWN_GROUP): void {
    this.live.set(group, { text, color });
  }

  hear(event: MatchEvent): void {
    if (event.type === 'caption') this.say(event.text, event.color >>> 8, event.group);
    if (event.type === 'suddenDeath') this.say('Sudden death!', 0xff3020, OWN_GROUP - 1);
    if (event.type === 'mission') this.wanted = undefined;
  }

  togglePanel(): void {
    this.wanted = this.panel.value === null;
  }

  clear(): void {
    this.live.clear();
  }

  update({ tick, display: { mission, goals } }: MatchView): void {
    for (const [group, caption] of this.live)
      if (tick >= (caption.untilTick ??= tick + CAPTION_TICKS)) this.live.delete(group);
    this.lines.value = [...this.live.values()].map(({ text, color }) => ({ text, color }));
    const { title = 'Rules', subtitle = '', text = '', visible = false } = mission ?? {};
    const forced = visible && mission!.forced;
    this.hasGoals.value = mission !== null || goals !== '';
    // Rules that a script only states are shown before the first move.
    const due = mission ? visible : tick < 2 * CAPTION_TICKS;
    this.panel.value =
      this.hasGoals.value && (forced || (this.wanted ?? due))
        ? { title, subtitle, text: [text, goals].filter(Boolean).join('|'), forced }
        : null;
  }
}

export function CaptionLines({ captions }: { captions: Captions }) {
  return (
    <div class="captions" role="status">
      {captions.lines.value.map(({ text, color }, index) => (
        <p key={index} style={{ color: cssColor(lighter(color, 0.55)) }}>
          <WithKeys text={text} />
        </p>
      ))}
    </div>
  );
}

export function MissionPanel({ captions }: { captions: Captions }) {
  const panel = captions.panel.value;
  if (!panel) return null;
  return (
    <section class="mission panel" aria-label="Goals" aria-live="polite">
      <h2>{panel.title}</h2>
      <small>{panel.subtitle}</small>
      {!panel.forced && (
        <button
          type="button"
          class="quiet"
          aria-label="Hide the goals"
          onClick={() => captions.togglePanel()}
        />
      )}
      <ScriptText text={panel.text} />
    </section>
  );
}
