import {
  describeWeapon,
  Playhead,
  type Client,
  type Input,
  type MatchEvent,
  type MatchSummary,
  type MatchView,
} from '../../client/index.js';
import { drawCursor } from '../../picture/cursor.js';
import type { Pen } from '../../picture/pen.js';
import type { Chat } from '../chat.js';
import { el, fill, setText, type Screen } from '../dom.js';
import { replayUrl } from '../downloads.js';
import { BOT_TITLES } from '../lobby/room.js';
import { button, toast } from '../notices.js';
import { firstKeys } from './help.js';
import { Keyboard } from './keyboard.js';
import { remarkOf, resultsPanel } from './results.js';
import { Stage, type Director, type Point } from './stage.js';
import { WeaponMenu } from './weapon-menu.js';

/** Refusals that come of pressing a key a moment too late, and need no words. */
const QUIET_CODES = ['not_your_turn', 'match_over', 'disconnected'];
const MAX_REMARKS = 12;

const setTitle = (ownTurn: boolean) =>
  setText(document.querySelector('title')!, ownTurn ? 'Your turn! · hogstep' : 'hogstep');

/** A room's match, for a player or a spectator. */
export class LiveScreen implements Screen, Director {
  readonly mode = 'live';
  readonly element: HTMLElement;
  readonly playhead: Playhead;
  readonly stage: Stage;
  private readonly keyboard = new Keyboard((input) => void this.send(input));
  private readonly menu = new WeaponMenu((weapon) => void this.send({ type: 'weapon', weapon }));
  private readonly ping = el('small.ping');
  private readonly firstKeys = firstKeys();
  private readonly actions = el('div.row');
  private readonly remarks = new Set<string>();
  /** Who sat where, so that a player who leaves keeps their name in the results. */
  private readonly names = new Map<number, string>();
  private readonly stops: (() => void)[];
  private result: MatchSummary | undefined;
  private results: HTMLElement | undefined;
  private announcedTurn = 0;

  constructor(
    private readonly client: Client,
    private readonly chat: Chat,
  ) {
    this.playhead = new Playhead(client);
    this.stage = new Stage(this.playhead.match, this);
    this.element = this.stage.element;
    this.element.append(chat.element, this.firstKeys, this.menu.element);
    const surrender = () => confirm('Give up this match?') && client.surrender();
    if (client.team !== null) this.stage.tools.append(button('Surrender', surrender, 'surrender'));
    this.stage.tools.append(
      button('Leave', () => this.leave()),
      this.ping,
    );
    this.stage.hud.weapon.onclick = () => this.toggleMenu();
    this.element.oncontextmenu = (event) => {
      event.preventDefault();
      this.toggleMenu();
    };
    window.addEventListener('blur', () => this.keyboard.releaseAll(), { signal: this.stage.signal });
    this.stops = [
      this.playhead.on('event', (event) => this.hear(event)),
      client.on('result', (summary) => (this.result = summary)),
      client.on('room', () => this.readRoom()),
      // A hidden tab draws nothing, but its title can call the player back.
      client.on('frame', () => setTitle(client.team !== null && client.match?.activeTeam === client.team)),
    ];
    this.readRoom();
  }

  close(): void {
    for (const stop of this.stops) stop();
    setTitle(false);
    this.playhead.close();
    this.stage.close();
  }

  advance() {
    return this.playhead.advance();
  }

  nameOf(team: number, view: MatchView): string {
    return this.names.get(team) ?? view.teams[team]!.name;
  }

  drawn(view: MatchView, pen: Pen): void {
    const { stage, client, result } = this;
    const { active } = view;
    setText(this.ping, `${Math.round(client.roundTripMs)} ms`);
    if (!this.plays) this.menu.close();
    this.firstKeys.hidden = !this.plays || !this.menu.element.hidden;
    if (active && view.turn !== this.announcedTurn) {
      this.announcedTurn = view.turn;
      const whose = this.plays ? 'Your turn!' : `${this.nameOf(active.hog.team, view)} to move`;
      stage.captions.say(whose, view.teams[active.hog.team]!.color);
    }
    const picks = this.picksTarget(view);
    stage.canvas.classList.toggle('picks', picks);
    if (picks && stage.pointer) drawCursor(pen.at(stage.pointer.x, stage.pointer.y), view);
    if (result && !this.results && view.tick >= result.ticks) {
      this.results = resultsPanel(client.match!, result, this.nameOf.bind(this), this.remarks, this.actions);
      this.element.append(this.results);
      this.element.classList.add('over');
    }
  }

  onKey(event: KeyboardEvent): boolean {
    if (event.type === 'keyup') return this.keyboard.handle(event);
    if (event.key === 'Escape') this.menu.close();
    if (event.code === 'KeyT') this.chat.field.focus();
    else if (event.code === 'KeyW') this.toggleMenu();
    else return this.plays && this.keyboard.handle(event);
    return true;
  }

  onClick(at: Point): void {
    if (!this.menu.element.hidden) this.menu.close();
    else if (this.picksTarget(this.stage.view!)) void this.send({ type: 'target', ...at });
  }

  get plays(): boolean {
    return this.client.team !== null && this.playhead.match.activeTeam === this.client.team;
  }

  private picksTarget({ active }: MatchView): boolean {
    if (!active || !this.plays) return false;
    return active.placing || (!active.retreating && Boolean(describeWeapon(active.hog.weapon)?.target));
  }

  private toggleMenu(): void {
    if (this.plays) this.menu.toggle(this.playhead.match.view());
  }

  private async send(input: Input): Promise<void> {
    if (!this.client.room) return;
    const steers =
      input.type === 'jump' || (input.type === 'press' && !this.picksTarget(this.playhead.match.view()));
    if (steers) this.stage.camera.follows = true;
    const refusal = await this.playhead.input(input);
    if (refusal && !QUIET_CODES.includes(refusal.code)) toast(refusal.message);
  }

  private hear(event: MatchEvent): void {
    this.stage.hear(event);
    if (event.type === 'attack' && this.plays) this.firstKeys.remove();
    if (event.type === 'chat') this.chat.add(event.text);
    const remark = remarkOf(event);
    if (remark && this.remarks.size < MAX_REMARKS) this.remarks.add(remark);
  }

  private async leave(): Promise<void> {
    if (this.client.team === null || this.result || confirm('Leave this match?'))
      await this.client.leaveRoom();
  }

  private readRoom(): void {
    const { client } = this;
    const { seats, members, host, matchId } = client.room!;
    for (const { team, member, bot, scripted } of seats) {
      const name = members.find(({ id }) => id === member)?.name;
      if (name !== undefined) this.names.set(team, name);
      else if (bot && !scripted && !this.names.has(team)) this.names.set(team, BOT_TITLES[bot]);
    }
    fill(
      this.actions,
      host === client.member && button('Play again', () => client.rematch(), 'primary'),
      matchId !== null && el('a.button', { href: `#replay=${matchId}` }, 'Watch the replay'),
      matchId !== null && el('a.button', { href: replayUrl(matchId), download: '' }, 'Save it'),
      button('Leave', () => client.leaveRoom()),
    );
  }
}
