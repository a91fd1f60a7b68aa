import type { Plan } from '../rules/bots.js';
import type { Bundle } from '../content/bundle.js';
import { HogstepError } from '../encoding/errors.js';
import { parseWith } from '../encoding/schema.js';
import type { Input, Match, MatchSettings, MatchSummary } from '../match/index.js';
import type { Clock } from '../clock/clock.js';
import { ContentMismatchError } from '../protocol/content-check.js';
import type { Notice } from '../protocol/notices.js';
import { REQUESTS, type Answer, type Fields, type RequestType } from '../protocol/requests.js';
import type { BotName, Catalogue, RoomInfo, RoomListing, RoomOptions } from '../protocol/shapes.js';
import { loadRules } from '../rules/index.js';
import type { Connection } from './connection.js';
import { ContentStore, type ContentOptions, type Download } from './content.js';
import { Downloader } from './downloader.js';
import { Emitter } from './emitter.js';
import { Follower, type FollowerEvents } from './follower.js';
import { sayHello } from './hello.js';
import { Link, type ConnectionStatus } from './link.js';
import { Outgoing, type InputRefusal } from './outgoing.js';
import type { Dial } from './socket.js';
import { Tokens, type TokenOptions } from './tokens.js';

const DEFAULT_RECONNECT_MS = 120_000;
/** Refusals of a seat token that mean the place is gone for good. */
const PLACE_LOST_CODES = ['no_such_room', 'bad_token'];

export interface ClientOptions extends ContentOptions, TokenOptions {
  name?: string;
  /** For how long to try to get a lost connection back. Two minutes by default; 0 never tries. */
  reconnectForMs?: number;
}

export interface RoomSetup extends Partial<RoomOptions> {
  password?: string;
  /** Without a seed, the server picks one for each match. */
  settings?: MatchSettings;
  /** The rules version of a new room. By default, the newest that client and server both have. */
  rules?: number;
}

/** Lets a new client take this one's place, say after a page reload. Keep it secret. */
export interface Ticket {
  room: string;
  token: string;
}

/** What the server's operator tells every client. */
export interface Announcement {
  text: string;
  /** The time left until what it announces, as of each reading. Null if it has no countdown. */
  readonly inMs: number | null;
}

export interface ClientEvents extends FollowerEvents {
  status: { status: ConnectionStatus; cause: HogstepError | undefined };
  room: RoomInfo;
  /** The client is out of its room. The code is `left` if it asked to be. */
  removed: HogstepError;
  chat: { member: number; name: string; text: string };
  /** Null once it is over or withdrawn. */
  announcement: Announcement | null;
  download: Download;
  /** Why the room stands still, or null once it goes on. */
  paused: string | null;
  /** The share of its speed that the match gets while it asks too much of the server, or null once it keeps time. */
  slowed: number | null;
  /** The server refused a message that no promise waits for. */
  warning: HogstepError;
}

/** A connection to a server, and a place in at most one of its rooms. Get one from `connect`. */
export class Client extends Emitter<ClientEvents> {
  readonly #options: ClientOptions;
  readonly #clock: Clock;
  readonly #link: Link;
  readonly #tokens: Tokens;
  readonly #content: ContentStore;
  readonly #follower: Follower;
  readonly #outgoing = new Outgoing();
  #place: { room: RoomInfo; member: number; token: string } | undefined;
  #announcement: Announcement | null = null;
  #paused = false;
  #slowed = false;

  /** @internal */
  constructor(dial: Dial, clock: Clock, options: ClientOptions) {
    super();
    this.#options = options;
    this.#clock = clock;
    this.#tokens = new Tokens(options);
    this.#link = new Link(dial, clock, options.reconnectForMs ?? DEFAULT_RECONNECT_MS, {
      greet: (connection) => this.#greet(connection),
      onNotice: (notice) => this.#handle(notice),
      onStatus: (status, cause) => {
        if (status !== 'connected')
          this.#outgoing.abandon({ code: 'disconnected', message: 'the connection was lost' });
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

  /** The team that it plays, or null for a spectator. */
  get team(): number | null {
    return this.room?.seats.find((seat) => seat.member === this.member)?.team ?? null;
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

  /** Joins as a spectator. */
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
  async sit(team?: number): Promise<number> {
    return (await this.#request('sit', { team })).team;
  }

  async stand(): Promise<void> {
    await this.#request('stand', {});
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

  async chat(text: string): Promise<void> {
    await this.#request('chat', { text });
  }

  /** For the host. New `settings` replace the old ones whole, and a null password removes it. */
  async configure(
    changes: Omit<RoomSetup, 'password' | 'rules'> & { password?: string | null },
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

  surrender(): Promise<InputRefusal | undefined> {
    return this.input({ type: 'forfeit' });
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
    if (this.status === 'connected') this.#link.connection.send(type, fields);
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
    const answer: Answer<'join'> = await this.#request(
      type,
      fields,
      ({ room, member, token, seq }: Answer<'join'>) => {
        this.#place = { room, member, token };
        this.#outgoing.seq = Math.max(this.#outgoing.seq, seq);
        this.#setRoom(room);
        // The server says so again if it still holds.
        if (this.#paused) this.#setPaused(null);
        if (this.#slowed) this.#setPace(null);
      },
    );
    return answer.room;
  }

  #setRoom(room: RoomInfo): void {
    if (!this.#place) return;
    this.#place.room = room;
    if (room.matchId === null) this.#follower.forget();
    this.emit('room', room);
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

  #setPaused(reason: string | null): void {
    this.#paused = reason !== null;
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
  }

  async #greet(connection: Connection): Promise<void> {
    // The server says so again if it still holds.
    if (this.#announcement) this.#setAnnouncement(null);
    const { name } = this.#options;
    const rules = await this.#tokens.present((token) => sayHello(connection, { name, token }));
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
      case 'chat':
        return this.emit('chat', { member: notice.member, name: notice.name, text: notice.text });
      case 'announcement':
        return this.#setAnnouncement(notice.text, notice.inMs);
      case 'paused':
        return this.#setPaused(notice.reason);
      case 'slowed':
        return this.#setPace(notice.pace);
      case 'rejected':
        return this.#outgoing.settle(notice.seq, { code: notice.code, message: notice.message });
      case 'error':
        return this.emit('warning', new HogstepError(notice.code, notice.message));
      case 'frame':
        this.#follower.handle(notice);
        return this.#outgoing.confirm(notice, this.team);
      case 'sync':
      case 'turn':
      case 'result':
      case 'desync':
        return this.#follower.handle(notice);
    }
  }
}
