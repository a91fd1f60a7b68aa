import type { MatchEvent, MatchView } from '../../client/index.js';
import { cssColor, lighter } from '../../picture/surface.js';
import { el, fill } from '../dom.js';

const CAPTION_TICKS = 3000;
/** Scripts' groups count from 0. */
const OWN_GROUP = -1;

const lines = (text: string) => text.split('|').map((line) => el('p', {}, line));

/** The lines at the top of the screen, and a script's mission panel. */
export class Captions {
  private readonly list = el('div.captions', { role: 'status' });
  private readonly panel = el('div.mission.panel', { hidden: true });
  readonly element = el('div.headlines', {}, this.list, this.panel);
  /** While it is true, the mission panel shows although its time is over. */
  recalled = false;
  /** A group has one caption at a time. Its time starts with the first frame that shows it. */
  private readonly live = new Map<number, { element: HTMLElement; untilTick?: number }>();
  private panelText = '';
  private dismissed = false;

  constructor() {
    this.panel.onclick = () => (this.dismissed = true);
  }

  say(text: string, color: number, group = OWN_GROUP): void {
    const element = this.live.get(group)?.element ?? this.list.appendChild(el('p'));
    element.textContent = text;
    element.style.color = cssColor(lighter(color, 0.35));
    this.live.set(group, { element });
  }

  hear(event: MatchEvent): void {
    if (event.type === 'caption') this.say(event.text, event.color >>> 8, event.group);
    if (event.type === 'suddenDeath') this.say('Sudden death!', 0xff3020, OWN_GROUP - 1);
    if (event.type === 'mission') this.dismissed = false;
  }

  clear(): void {
    this.live.clear();
    this.list.replaceChildren();
  }

  update({ tick, display: { mission, goals } }: MatchView): void {
    for (const [group, caption] of this.live) {
      if (tick < (caption.untilTick ??= tick + CAPTION_TICKS)) continue;
      caption.element.remove();
      this.live.delete(group);
    }
    const due = mission?.visible && (mission.forced || !this.dismissed);
    this.panel.hidden = !(due || (this.recalled && (mission || goals)));
    const { title = 'Rules', subtitle = '', text = '' } = mission ?? {};
    const body = [text, goals].filter(Boolean).join('|');
    const panelText = JSON.stringify([title, subtitle, body]);
    if (panelText === this.panelText) return;
    this.panelText = panelText;
    fill(this.panel, el('h2', {}, title), el('small', {}, subtitle), ...lines(body));
  }
}
