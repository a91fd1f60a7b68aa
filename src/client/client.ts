import type { Plan } from '../rules/bots.js';
import type { Bundle } from '../content/bundle.js';
import { HogstepError } from '../encoding/errors.js';
import { parseWith } from '../encoding/schema.js';
import type { Input, Match, MatchSummary } from '../match/index.js';
import type { Clock } from '../clock/clock.js';
import type { ReplayPlayer } from '../match/schemas.js';
import type { LobbyLine, VoteKind } from '../protocol/community.js';
import { ContentMismatchError } from '../protocol/content-check.js';
import type { Notice } from '../protocol/notices.js';
import { REQUESTS, type Answer, type Fields, type RequestType } from '../protocol/requests.js';
import type { BotName, Catalogue, RoomInfo, RoomListing } from '../protocol/shapes.js';
import { loadRules } from '../rules/index.js';
import type {
  Announcement,
  ClientEvents,
  ClientOptions,
  RoomSetup,
  SitOptions,
  Ticket,
} from './client-types.js';
import type { Connection } from './connection.js';
import { ContentStore } from './content.js';
import { Downloader } from './downloader.js';
import { Emitter } from './emitter.js';
import { Follower } from './follower.js';
import { sayHello } from './hello.js';
import { Ladder } from './ladder.js';
import { Link, type ConnectionStatus } from './link.js';
import { Outgoing, type InputRefusal } from './outgoing.js';
import type { Dial } from './socket.js';
import { Tokens } from './tokens.js';

const DEFAULT_RECONNECT_MS = 120_000;
/** Refusals of a seat token that mean the place is gone for good. */
const PLACE_LOST_CODES = ['no_such_room', 'bad_token'];

const withoutType = <T extends Notice>(notice: T) =>
  Object.fromEntries(Object.entries(notice).filter(([key]) => key !== 'type')) as Omit<T, 'type'>;

/** A connection to a server, and a place in at most one of its rooms. Get one from `connect`. */
export class Client extends Emitter<ClientEvents> {
  /** Queues, ratings, and the player's profile. */
  readonly ladder: Ladder;
  readonly #options: ClientOptions;
  readonly #clock: Clock;
  readonly #link: Link;
  readonly #tokens: Tokens;
  readonly #content: ContentStore;
  readonly #follower: Follower;
  readonly #outgoing = new Outgoing();
  #place: { room: RoomInfo; member: number; token: string } | undefined;
  #announcement: Announcement | null = null;
  #player: string | undefined;
  #players: readonly ReplayPlayer[] | undefined;
  #ignored: readonly string[];
  #listensToLobby = false;
  #paused: { endsAtMs: number | undefined } | undefined;
  #slowed = false;

  /** @internal */
  constructor(dial: Dial, clock: Clock, options: ClientOptions) {
    super();
    this.#options = options;
    this.#clock = clock;
    this.#tokens = new Tokens(options);
    this.#ignored = options.ignored ?? [];
    this.ladder = new Ladder({
      clock,
      request: (type, fields, onAnswer) => this.#request(type, fields, onAnswer),
      emit: (change) => this.emit('queue', change),
    });
    this.#link = new Link(dial, clock, options.reconnectForMs ?? DEFAULT_RECONNECT_MS, {
      greet: (connection) => this.#greet(connection),
      onNotice: (notice) => this.#handle(notice),
      onStatus: (status, cause) => {
        if (status !== 'connected')
          this.#outgoing.abandon({ code: 'disconnected', message: 'the connection was lost' });
        if (status === 'closed')
          this.ladder.stop(cause ?? new HogstepError('closed', 'the client is closed'));
        else if (status === 'connected' && !this.#place) this.ladder.dropped();
        this.emit('status', { status, cause });
      },
    });
    const downloader = new Downloader(clock, () => this.#link.connection);
    this.#content = new ContentStore(options, (hash, progress) => {
      this.emit('download', progress);
      return downloader.fetch(hash, (received, size) =>
        this.emit('download', { ...progress, received, size }),
      );
    });
    this.#follower = new Follower({
      content: this.#content,
      send: (type, fields) => this.#link.connection.send(type, fields),
      emit: (name, value) => this.emit(name, value as ClientEvents[typeof name]),
    });
  }

  /** @internal */
  async open(): Promise<this> {
    await this.#link.open();
    return this;
  }

  get status(): ConnectionStatus {
    return this.#link.status;
  }

  get roundTripMs(): number {
    return this.#link.connection.roundTripMs;
  }

  /** The one that stands. It may have come before there was a listener for its event. */
  get announcement(): Announcement | null {
    return this.#announcement;
  }

  /** The player's public id. Without an `identity` or a token it lasts only as long as the connection. */
  get player(): string | undefined {
    return this.#player;
  }

  /** Who has played the match, once it is over. */
  get players(): readonly ReplayPlayer[] | undefined {
    return this.#follower.result && this.#players;
  }

  get isPaused(): boolean {
    return this.#paused !== undefined;
  }

  /** In a pause that the players have agreed on: for how long at most it goes on. */
  get pausedForMs(): number | null {
    const endsAtMs = this.#paused?.endsAtMs;
    return endsAtMs === undefined ? null : Math.max(endsAtMs - this.#clock.now(), 0);
  }

  get room(): RoomInfo | undefined {
    return this.#place?.room;
  }

  /** The client's id among the members of its room. */
  get member(): number | undefined {
    return this.#place?.member;
  }

  get ticket(): Ticket | undefined {
    return this.#place && { room: this.#place.room.id, token: this.#place.token };
  }

  /** The teams of all its seats. */
  get teams(): number[] {
    return this.room?.seats.flatMap(({ member, team }) => (member === this.member ? team : [])) ?? [];
  }

  /** The team that it plays, or null for a spectator. Of several, it is the one whose turn it is, or else the first. */
  get team(): number | null {
    const { teams } = this;
    return teams.find((team) => teams.length > 1 && team === this.match?.inputTeam) ?? teams[0] ?? null;
  }

  /** The match as far as the server has confirmed it. Read it and fork it, but never step it. */
  get match(): Match | undefined {
    return this.#follower.match;
  }

  /** The speed of the server's clock. It is 1, but for servers that are sped up for testing. */
  get ticksPerMs(): number {
    return this.#follower.ticksPerMs;
  }

  /** How often the server has found this client's hash wrong. */
  get desyncs(): number {
    return this.#follower.desyncs;
  }

  /**
   * The number that the next input will have in frames.
   * @internal
   */
  get nextSeq(): number {
    return this.#outgoing.seq + 1;
  }

  catalogue(): Promise<Catalogue> {
    return this.#request('catalogue', {});
  }

  /** Public rooms in order of id. Give the last id as `after` for the next page. */
  async listRooms(page: { after?: string; limit?: number } = {}): Promise<RoomListing[]> {
    return (await this.#request('list', page)).rooms;
  }

  createRoom(setup: RoomSetup = {}): Promise<RoomInfo> {
    return this.#enter('create', setup);
  }

  /** Joins as a spectator, or takes back the place from which the same identity has dropped. */
  joinRoom(room: string, password?: string): Promise<RoomInfo> {
    return this.#enter('join', { room, password });
  }

  /** Takes a seat in a waiting room of the same map and rules, or opens one. Its match starts when all are ready. */
  quickMatch(map?: string, options: Pick<RoomSetup, 'rules'> = {}): Promise<RoomInfo> {
    return this.#enter('quickMatch', { map, rules: options.rules });
  }

  resume({ room, token }: Ticket): Promise<RoomInfo> {
    return this.#enter('resume', { room, token });
  }

  async leaveRoom(): Promise<void> {
    await this.#request('leave', {}, () => this.#exit(new HogstepError('left', 'the client left the room')));
  }

  /** Takes a team's seat, or the first that is open, and resolves to the team. */
  async sit(team?: number, { also, lineup }: SitOptions = {}): Promise<number> {
    return (await this.#request('sit', { team, also, lineup })).team;
  }

  /** Gives up one seat, or all. */
  async stand(team?: number): Promise<void> {
    await this.#request('stand', { team });
  }

  /** The files of the room's match, fetched as needed. With `room.config` they give its land in advance. */
  async bundle(): Promise<Bundle> {
    const { files, config } = this.#requireRoom();
    return this.#content.bundle(files, config);
  }

  /** Presents the hashes of the client's content. If they differ it fetches the files, if it may. */
  async ready(): Promise<void> {
    // Before the match starts, so that no turn is lost to fetching them.
    await loadRules(this.#requireRoom().rules);
    const room = this.#requireRoom();
    try {
      await this.#request('ready', { files: this.#content.ownHashes(room.files, room.config) });
    } catch (error) {
      if (this.#options.fetch === false || !(error instanceof ContentMismatchError)) throw error;
      await this.#request('ready', { files: (await this.bundle()).manifest() });
    }
  }

  async unready(): Promise<void> {
    await this.#request('unready', {});
  }

  async chat(text: string, to?: 'all' | 'clan'): Promise<void> {
    await this.#request('chat', { text, to });
  }

  /** Turns the event `lobbyChat` on or off, and resolves to the last lines. */
  async listenToLobby(listen = true): Promise<LobbyLine[]> {
    this.#listensToLobby = listen;
    return (await this.#request('lobby', { listen })).lines;
  }

  /** To all who listen to the lobby, on the whole server. */
  async lobbyChat(text: string): Promise<void> {
    await this.#request('lobbyChat', { text });
  }

  get ignored(): readonly string[] {
    return this.#ignored;
  }

  /** Stops or lets through a player's chat. To keep that beyond this client, store `ignored`. */
  async ignore(player: string, ignored = true): Promise<void> {
    const players = [...this.#ignored.filter((other) => other !== player), ...(ignored ? [player] : [])];
    await this.#request('ignore', { players }, () => (this.#ignored = players));
  }

  /** Tells the moderators of a player in the client's room or the lobby. The server adds the chat and the match. */
  async report(player: string, reason: string): Promise<void> {
    await this.#request('report', { player, reason });
  }

  /** Proposes something, or answers a vote in `room.votes`. A vote to kick names the `member`. */
  async vote(kind: VoteKind, options: { member?: number; agree?: boolean } = {}): Promise<void> {
    await this.#request('vote', { kind, member: options.member, agree: options.agree });
  }

  /** Any player can end a pause. */
  async unpause(): Promise<void> {
    await this.#request('unpause', {});
  }

  /** For the host. New `settings` replace the old ones whole, and a null `password` or `admits` removes it. */
  async configure(
    changes: Omit<RoomSetup, 'password' | 'admits' | 'rules' | 'from'> & {
      password?: string | null;
      admits?: string[] | null;
    },
  ): Promise<void> {
    await this.#request('configure', changes);
  }

  /** For the host. Resolves to the bot's team. */
  async addBot(bot: BotName = 'level1', team?: number): Promise<number> {
    return (await this.#request('addBot', { bot, team })).team;
  }

  async removeBot(team: number): Promise<void> {
    await this.#request('removeBot', { team });
  }

  async kick(member: number, options: { ban?: boolean } = {}): Promise<void> {
    await this.#request('kick', { member, ban: options.ban });
  }

  async handOver(member: number): Promise<void> {
    await this.#request('handOver', { member });
  }

  async start(): Promise<void> {
    await this.#request('start', {});
  }

  /** For the host: back to the lobby after a match, with the same seats. */
  async rematch(): Promise<void> {
    await this.#request('rematch', {});
  }

  /** Resolves to undefined once the input is applied, or else to why it was not. */
  async input(input: Input, tick?: number): Promise<InputRefusal | undefined> {
    const [refusal] = await this.#submit('input', { seq: this.#outgoing.seq + 1, input, tick }, 1);
    return refusal;
  }

  /** Sends inputs that keep their exact distances in ticks, whatever the network does. */
  plan({ inputs, phase }: Pick<Plan, 'inputs' | 'phase'>): Promise<(InputRefusal | undefined)[]> {
    if (inputs.length === 0) return Promise.resolve([]);
    return this.#submit('plan', { seq: this.#outgoing.seq + 1, inputs: [...inputs], phase }, inputs.length);
  }

  /** @param team For a client with several seats; by default `client.team`. */
  async surrender(team?: number): Promise<InputRefusal | undefined> {
    const [refusal] = await this.#submit(
      'input',
      { seq: this.#outgoing.seq + 1, input: { type: 'forfeit' }, team },
      1,
    );
    return refusal;
  }

  /** Resolves when the room's match is over. Rejects if the client can't follow it to the end. */
  finished(): Promise<MatchSummary> {
    return new Promise((resolve, reject) => {
      this.#requireRoom();
      if (this.#follower.result) return resolve(this.#follower.result);
      const closed = new HogstepError('closed', 'the client is closed');
      if (this.status === 'closed') throw closed;
      const settle = (outcome: MatchSummary | HogstepError) => {
        for (const stop of stops) stop();
        if (outcome instanceof HogstepError) reject(outcome);
        else resolve(outcome);
      };
      const stops = [
        ...(['result', 'removed', 'error'] as const).map((name) => this.on(name, settle)),
        this.on('status', ({ status, cause }) => status === 'closed' && settle(cause ?? closed)),
      ];
    });
  }

  /** Drops the connection. The place in the room is kept for its grace period, unless it was left. */
  close(): void {
    this.#link.close();
  }

  #request<T extends RequestType>(
    type: T,
    fields: Fields<T>,
    onAnswer?: (answer: Answer<T>) => void,
  ): Promise<Answer<T>> {
    return this.#link.connection.request(type, fields, onAnswer);
  }

  async #submit<T extends 'input' | 'plan'>(
    type: T,
    fields: Fields<T>,
    count: number,
  ): Promise<(InputRefusal | undefined)[]> {
    parseWith<unknown>(REQUESTS[type].fields, fields, 'bad_input', type);
    this.#requireRoom();
    const answers = Array.from({ length: count }, () => this.#outgoing.next());
    // A script may take a team's keys while nobody has the turn, so the server can't tell which seat is meant.
    const team = fields.team ?? (this.teams.length > 1 ? this.team! : undefined);
    if (this.status === 'connected') this.#link.connection.send(type, { ...fields, team });
    else this.#outgoing.abandon({ code: 'disconnected', message: 'the client is not connected' });
    return Promise.all(answers);
  }

  #requireRoom(): RoomInfo {
    if (!this.#place) throw new HogstepError('not_in_room', 'the client is not in a room');
    return this.#place.room;
  }

  async #enter<T extends 'create' | 'join' | 'quickMatch' | 'resume'>(
    type: T,
    fields: Fields<T>,
  ): Promise<RoomInfo> {
    const answer: Answer<'join'> = await this.#request(type, fields, (place: Answer<'join'>) =>
      this.#takePlace(place),
    );
    return answer.room;
  }

  #takePlace({ room, member, token, seq }: Answer<'join'>): void {
    this.#place = { room: this.#place?.room ?? room, member, token };
    this.#outgoing.seq = Math.max(this.#outgoing.seq, seq);
    this.#setRoom(room);
    // The server says so again if it still holds.
    if (this.#paused) this.#setPaused(null);
    if (this.#slowed) this.#setPace(null);
  }

  #setRoom(room: RoomInfo): void {
    if (!this.#place) return;
    const before = this.#place.room;
    this.#place.room = room;
    if (room.matchId === null) this.#follower.forget();
    else this.ladder.stop();
    this.emit('room', room);
    for (const { id: member, name, connected, keptForMs = room.graceMs } of room.members) {
      const hasChanged = before.members.some((was) => was.id === member && was.connected !== connected);
      if (!hasChanged || member === this.member || !room.seats.some((seat) => seat.member === member))
        continue;
      if (connected) this.emit('returned', { member, name });
      else this.emit('dropped', { member, name, keptForMs });
    }
  }

  #setAnnouncement(text: string | null, inMs: number | null = null): void {
    const clock = this.#clock;
    const dueAtMs = inMs === null ? null : clock.now() + inMs;
    this.#announcement =
      text === null
        ? null
        : {
            text,
            get inMs() {
              return dueAtMs === null ? null : Math.max(dueAtMs - clock.now(), 0);
            },
          };
    this.emit('announcement', this.#announcement);
  }

  #setPaused(reason: string | null, forMs?: number): void {
    this.#paused = reason === null ? undefined : { endsAtMs: forMs && this.#clock.now() + forMs };
    this.emit('paused', reason);
  }

  #setPace(pace: number | null): void {
    this.#slowed = pace !== null;
    this.emit('slowed', pace);
  }

  #exit(cause: HogstepError): void {
    this.#place = undefined;
    this.#follower.forget();
    this.#outgoing.abandon({ code: cause.code, message: cause.message });
    this.emit('removed', cause);
    if (this.status === 'connected') this.ladder.dropped(cause);
  }

  async #greet(connection: Connection): Promise<void> {
    // The server says so again if it still holds.
    if (this.#announcement) this.#setAnnouncement(null);
    const { name, identity, bot } = this.#options;
    const { rules, player } = await this.#tokens.present((token) =>
      sayHello(connection, { name, token, identity, bot }),
    );
    this.#player = player;
    if (rules > 1 && this.#ignored.length > 0)
      await connection.request('ignore', { players: [...this.#ignored] });
    if (rules > 1 && this.#listensToLobby) await connection.request('lobby', { listen: true });
    // While a cluster is being upgraded, the next try may reach a node that has them.
    if (this.room && this.room.rules > rules)
      throw new HogstepError('restarting', `this node of the server lacks rules version ${this.room.rules}`);
    try {
      if (this.ticket) await this.resume(this.ticket);
    } catch (error) {
      if (!(error instanceof HogstepError) || !PLACE_LOST_CODES.includes(error.code)) throw error;
      this.#exit(error);
    }
  }

  #handle(notice: Notice): void {
    switch (notice.type) {
      case 'room':
        return this.#setRoom(notice.room);
      case 'removed':
        return this.#exit(new HogstepError(notice.code, notice.message));
      case 'matchFound':
        this.#takePlace(notice);
        return this.emit('matchFound', notice.room);
      case 'unqueued':
        return this.ladder.refused(new HogstepError(notice.code, notice.message));
      case 'chat':
        return this.emit('chat', withoutType(notice));
      case 'lobbyChat':
        return this.emit('lobbyChat', withoutType(notice));
      case 'announcement':
        return this.#setAnnouncement(notice.text, notice.inMs);
      case 'paused':
        return this.#setPaused(notice.reason, notice.forMs);
      case 'slowed':
        return this.#setPace(notice.pace);
      case 'rejected':
        return this.#outgoing.settle(notice.seq, { code: notice.code, message: notice.message });
      case 'error':
        return this.emit('warning', new HogstepError(notice.code, notice.message));
      case 'frame':
        this.#follower.handle(notice);
        return this.#outgoing.confirm(notice, this.teams);
      case 'result':
        this.#players = notice.players;
        return this.#follower.handle(notice);
      case 'sync':
      case 'turn':
      case 'desync':
        return this.#follower.handle(notice);
    }
  }
}
