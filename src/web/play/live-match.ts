import { signal } from '@preact/signals';
import {
  describeWeapon,
  Playhead,
  type Client,
  type MatchEvent,
  type MatchSummary,
  type MatchView,
  type TimedInput,
  type Vote,
  type VoteKind,
  type WeaponName,
} from '../../client/index.js';
import { BOT_TITLES } from '../bot-titles.js';
import { setText, type Screen } from '../dom.js';
import { attempt } from '../notices.js';
import type { LiveOptions } from '../stage-options.js';
import type { Action } from './controls/actions.js';
import { distance, type Point } from './controls/pointers.js';
import { needsTarget } from './hud.js';
import { Shown } from './shown.js';
import { Stage, type Director } from './stage.js';
import { ScriptReport } from './standings.js';
import { plainWeapons, Steering } from './steering.js';

/** A second tap this near to the cursor chooses its spot. */
const SAME_TAP_PX = 24;

const setTitle = (ownTurn: boolean) =>
  setText(document.querySelector('title')!, ownTurn ? 'Your turn! · hogstep' : 'hogstep');

/** A room's match on a stage, for a player or a spectator. The overlays read its signals. */
export class LiveMatch implements Screen, Director {
  readonly element: HTMLElement;
  readonly playhead: Playhead;
  readonly stage: Stage;
  readonly report = new ScriptReport();
  readonly forfeits: TimedInput[] = [];
  readonly room;
  /** All who have been in the room during the match, by member. */
  readonly met = new Map<number, { player?: string; name: string }>();
  /** One that the players have agreed on. The shell tells of any other. */
  readonly pause = signal<{ forMs: number } | undefined>(undefined);
  /** Set once the picture has caught up with the end. */
  readonly result = signal<MatchSummary | undefined>(undefined);
  /** `extras` are the touch buttons that have a use just now. */
  readonly turn = new Shown({ plays: false, isHeard: false, extras: [] as Action[] });
  readonly hasAttacked = signal(false);
  private readonly steering: Steering;
  /** Who sat where, so that a player who leaves keeps their name in the results. */
  private readonly names = new Map<number, string>();
  private readonly stops: (() => void)[];
  private readonly isScripted: boolean;
  private summary: MatchSummary | undefined;
  private announcedTurn = 0;

  constructor(
    readonly client: Client,
    readonly options: LiveOptions,
  ) {
    this.room = signal(client.room!);
    this.playhead = new Playhead(client);
    this.steering = new Steering(this.playhead);
    this.stage = new Stage(this.playhead.match, this);
    this.element = this.stage.element;
    this.isScripted = this.playhead.match.bundle.files.some(({ path }) => path.endsWith('.lua'));
    this.stops = [
      this.playhead.on('event', (event) => this.hear(event)),
      client.on('result', (summary) => (this.summary = summary)),
      client.on('room', () => this.readRoom()),
      client.on('paused', () => this.readPause()),
      client.on('chat', ({ member, player, name }) => this.met.set(member, { player, name })),
      client.on('returned', ({ name }) => options.chat.add(`${name} is back.`)),
      client.on('frame', ({ inputs }) => {
        this.forfeits.push(...inputs.filter(({ input }) => input.type === 'forfeit'));
        // A hidden tab draws nothing, but its title can call the player back.
        setTitle(this.owns(client.match?.activeTeam));
      }),
    ];
    // The match may have ended while this screen was being fetched.
    if (client.room!.phase === 'finished') void attempt(async () => (this.summary = await client.finished()));
    this.readRoom();
    this.readPause();
  }

  close(): void {
    for (const stop of this.stops) stop();
    setTitle(false);
    this.steering.close();
    this.playhead.close();
    this.stage.close();
  }

  /** The teams that are played from this page. There are several in hot-seat play. */
  get teams(): number[] {
    return this.room.value.seats.flatMap(({ team, member }) => (member === this.client.member ? team : []));
  }

  get plays(): boolean {
    return this.owns(this.playhead.match.activeTeam);
  }

  /** The keys count, if only for a script that steers a hog which has lost its turn. */
  get isHeard(): boolean {
    return this.owns(this.playhead.match.inputTeam);
  }

  advance(): MatchView {
    const view = this.playhead.advance().view();
    const { stage, summary, plays } = this;
    const { active } = view;
    if (!plays && stage.panel.value === 'weapons') stage.panel.value = undefined;
    if (summary && !this.result.value && view.tick >= summary.ticks) {
      this.result.value = summary;
      if (stage.panel.value === 'menu') stage.panel.value = undefined;
    }
    const offered = plays && this.steering.offer(view);
    if (offered)
      for (const hog of [active!.hog, ...view.hogs]) if (hog.id === active!.hog.id) hog.weapon = offered;
    this.turn.value = {
      plays,
      isHeard: this.isHeard,
      extras: plays ? this.extrasFor(active!.hog.weapon, view) : [],
    };
    if (active && view.turn !== this.announcedTurn) {
      this.announcedTurn = view.turn;
      // Tab may have left the focus on a button, which would take Space and Enter from the hog.
      if (plays)
        this.element.querySelector<HTMLElement>('.tools :focus, .mission :focus, .weapon:focus')?.blur();
      const { team } = active.hog;
      const whose = plays && this.teams.length === 1 ? 'Your turn!' : `${this.nameOf(team)} to move`;
      if (view.teams.length > 1) stage.captions.say(whose, view.teams[team]!.color);
    }
    return view;
  }

  nameOf(team: number): string {
    return this.names.get(team) ?? (this.stage.view ?? this.playhead.match.view()).teams[team]!.name;
  }

  act(action: Action, down: boolean): boolean {
    const { stage, steering } = this;
    if (!down) {
      steering.release(action);
      return true;
    }
    if (action === 'chat' || action === 'clanChat')
      this.options.chat.focus(action === 'chat' ? 'all' : 'clan');
    else if (action === 'pause') void attempt(() => this.togglePause());
    else if (action === 'agree' || action === 'decline') {
      const vote = this.room.value.votes?.find((each) => this.isAsked(each));
      if (vote) void attempt(() => this.answer(vote, action === 'agree'));
    } else if (!this.plays)
      return (
        this.isHeard && /^(left|right|up|down|attack|precise|\w+Jump)$/.test(action) && steering.press(action)
      );
    else if (action === 'weapons') stage.panel.value = stage.panel.value ? undefined : 'weapons';
    else return this.steer(action, this.playhead.match.view());
    return true;
  }

  picks({ active }: MatchView): boolean {
    if (!active || !this.plays) return false;
    return active.placing || (!active.retreating && Boolean(describeWeapon(active.hog.weapon)?.target));
  }

  /** A finger hides what it touches, so its first tap only shows the cursor. */
  onClick(at: Point, byTouch: boolean): void {
    const { stage } = this;
    if (!this.picks(stage.view!)) return;
    if (!byTouch) this.target(at);
    else if (stage.pinned && distance(at, stage.pinned) * stage.camera.zoom < SAME_TAP_PX)
      this.target(stage.pinned);
    else [stage.pinned, stage.camera.follows] = [at, false];
  }

  choose(weapon: WeaponName): void {
    this.stage.panel.value = undefined;
    this.steering.send({ type: 'weapon', weapon });
  }

  /** Where others play too, a pause is a vote. */
  async togglePause(): Promise<void> {
    await (this.client.pausedForMs === null ? this.client.vote('pause') : this.client.unpause());
  }

  isAsked({ voters, agreed }: Vote): boolean {
    const member = this.client.member!;
    return voters.includes(member) && !agreed.includes(member);
  }

  async answer({ kind, member }: Vote, agree: boolean): Promise<void> {
    if (this.stage.panel.value === 'menu') this.stage.panel.value = undefined;
    await this.client.vote(kind as VoteKind, { member: member ?? undefined, agree });
  }

  private readPause(): void {
    const { pausedForMs: forMs, isPaused } = this.client;
    const was = this.pause.value;
    this.pause.value = forMs === null ? undefined : { forMs };
    if (was && !isPaused && this.plays) this.steering.catchUp();
  }

  private owns(team: number | null | undefined): boolean {
    return typeof team === 'number' && this.teams.includes(team);
  }

  private steer(action: Action, view: MatchView): boolean {
    const { stage, steering } = this;
    const active = view.active!;
    if (action === 'attack' && stage.pinned && (needsTarget(active) || active.target)) {
      this.target(stage.pinned);
      return true;
    }
    const isEmptyHanded =
      active.hog.weapon === 'nothing' && active.steering === null && !steering.offer(view);
    if (
      action === 'attack' &&
      isEmptyHanded &&
      active.canAttack &&
      !view.display.cinematic &&
      plainWeapons(view)[0]
    )
      stage.panel.value = 'weapons';
    if (!this.picks(view)) stage.camera.follow();
    return steering.press(action);
  }

  private target({ x, y }: Point): void {
    this.stage.pinned = undefined;
    this.steering.send({ type: 'target', x: Math.round(x), y: Math.round(y) });
  }

  /** Scripts give these keys meanings of their own. */
  private extrasFor(weapon: WeaponName, { gears }: MatchView): Action[] {
    const switches = weapon === 'portalgun' || gears.some(({ kind }) => kind === 'switcher');
    const wanted = { fuse: describeWeapon(weapon)?.timed, switch: switches };
    return (['fuse', 'switch'] as const).filter((action) => wanted[action] || this.isScripted);
  }

  private hear(event: MatchEvent): void {
    this.stage.hear(event);
    this.report.hear(event);
    if (event.type === 'attack' && this.plays) this.hasAttacked.value = true;
    if (event.type === 'chat') this.options.chat.add(event.text);
  }

  private readRoom(): void {
    const { seats, members } = (this.room.value = this.client.room!);
    for (const { id, player, name } of members) this.met.set(id, { player, name });
    for (const { team, name: teamName, member, bot, scripted } of seats) {
      const name = members.find(({ id }) => id === member)?.name;
      const isHotSeat = seats.filter((seat) => seat.member === member).length > 1;
      if (name !== undefined) this.names.set(team, isHotSeat ? teamName : name);
      else if (bot && !scripted && !this.names.has(team)) this.names.set(team, BOT_TITLES[bot]);
    }
  }
}
