import { HogstepError } from '../../encoding/errors.js';
import { encodeNotice, openEnvelope, parseRequest } from '../../protocol/codec.js';
import { INTERNAL } from '../../protocol/codes.js';
import { ContentMismatchError } from '../../protocol/content-check.js';
import type { Notice } from '../../protocol/notices.js';
import type { Fields, Request } from '../../protocol/requests.js';
import type { JoinRequest, Tunnel } from '../directory/directory.js';
import { moving } from '../directory/registry.js';
import type { QueueClient } from '../ladder/matchmaker.js';
import { isLimited } from '../settings.js';
import { TokenBucket } from '../token-bucket.js';
import { remove } from '../room/departure.js';
import { handleInRoom, type RoomRequest } from '../room/handlers.js';
import type { ClientIdentity, Connection, Member } from '../room/member.js';
import { awaitReturn, membershipAnswer, type Membership } from '../room/membership.js';
import type { Room } from '../room/room.js';
import type { Gateway, Peer, SessionHandle } from './gateway.js';
import { identify } from './handshake.js';
import { isJoinRequest, JOIN_HANDLERS } from './join-requests.js';
import { readFrame, toJson } from './json.js';
import { handleOnServer, isServerRequest, placeToServe } from './server-requests.js';

/** What may pile up behind a request that takes time. */
const MAX_BACKLOG_BYTES = 1024 * 1024;
/** Pings wait behind such a request too, so its client would take the server for dead. */
const REASSURE_EVERY_MS = 2500;
/** What a request resolves to when it has sent its own answer. */
const ANSWERED = Symbol('answered');
const STOPPING = { code: 'restarting', message: 'the server is stopping' };

/** One connection: its handshake, its limits, and its requests, which are served in order. */
export class Session implements QueueClient, SessionHandle {
  readonly limits: Connection['limits'];
  identity: ClientIdentity | undefined;
  private readonly messages: TokenBucket;
  /** Set while its requests go to another node, which has its room. */
  private tunnel: Tunnel | undefined;
  private place: { room: Room; member: Member } | undefined;
  /** Answers go through the outbox of the last room, so that they stay behind its other messages. */
  private lastRoom: Room | undefined;
  private backlog: { steps: (() => void)[]; bytes: number } | undefined;
  private open = true;
  /** Its first message decides. */
  private speaksJson: boolean | undefined;
  private readonly probes: (() => void)[] = [];
  private cancelReassurance = () => {};
  private readonly cancelHandshake: () => void;

  /** @param relayed Who the client is, if it is connected to another node, which has greeted it. */
  constructor(
    private readonly gateway: Gateway,
    private readonly peer: Peer,
    private readonly relayed?: ClientIdentity,
  ) {
    const { clock, settings } = gateway.services;
    this.messages = new TokenBucket(clock, 2 * settings.messagesPerSecond, 'messages', 2000);
    this.limits = {
      snapshots: new TokenBucket(clock, settings.snapshotsPerMinute, 'snapshots'),
      chats: new TokenBucket(clock, settings.chatsPerMinute, 'chat lines'),
      fetches: new TokenBucket(clock, settings.fetchMebibytesPerMinute, 'MiB of content'),
      votes: new TokenBucket(clock, settings.votesPerMinute, 'votes'),
      queries: new TokenBucket(clock, settings.queriesPerMinute, 'queries'),
    };
    const late = `no hello was accepted within ${settings.handshakeMs} ms`;
    this.cancelHandshake = clock.after(settings.handshakeMs, () => this.dismiss('timeout', late, true));
    this.identity = relayed;
    if (relayed) this.cancelHandshake();
    gateway.sessions.add(this);
    gateway.connections.add(peer.address, 1);
    const { maxConnections, maxConnectionsPerAddress } = settings;
    if (gateway.connections.total > maxConnections) {
      this.dismiss('server_full', `the server has its ${maxConnections} connections`, true);
    } else if (
      isLimited(settings, peer.address) &&
      gateway.connections.of(peer.address) > maxConnectionsPerAddress
    ) {
      this.dismiss(
        'too_many_connections',
        `one address may have ${maxConnectionsPerAddress} connections`,
        true,
      );
    }
  }

  get takesPieces(): boolean {
    return this.identity?.pieces ?? false;
  }

  get followsView(): boolean {
    return this.identity?.follow === 'view';
  }

  get roomId(): string | undefined {
    return this.place?.room.record.id;
  }

  private get isPlaced(): boolean {
    return this.place !== undefined || this.gateway.matchmaker.has(this);
  }

  ignores(player: string): boolean {
    return this.identity?.ignored?.includes(player) ?? false;
  }

  takePlace(membership: Membership): void {
    const { room, member } = membership;
    this.place = { room, member };
    this.lastRoom = room;
    this.reply({ type: 'matchFound', ...membershipAnswer(membership) });
  }

  send(bytes: Uint8Array): void {
    if (this.open) this.peer.send(this.speaksJson ? toJson(bytes) : bytes, this.speaksJson);
  }

  probe(onRead: () => void): void {
    if (this.open && this.probes.push(onRead) === 1) this.peer.ping();
  }

  ponged(): void {
    for (const onRead of this.probes.splice(0)) onRead();
  }

  dismiss(code: string, message: string, retry: boolean): void {
    if (!this.open) return;
    if (code !== 'restarting') this.gateway.services.observer.refusal(code);
    this.send(encodeNotice({ type: 'goodbye', code, message, retry }));
    this.hangUp(code);
  }

  hangUp(reason?: string): void {
    if (!this.open) return;
    this.closed();
    this.peer.close(reason);
  }

  release(): void {
    this.place = undefined;
  }

  /** The connection is gone. */
  closed(): void {
    if (!this.open) return;
    this.open = false;
    this.cancelHandshake();
    this.cancelReassurance();
    this.tunnel?.close();
    this.gateway.announcer.remove(this);
    this.gateway.lobbyChat.listeners.delete(this);
    this.gateway.matchmaker.leave(this);
    this.gateway.sessions.delete(this);
    this.gateway.connections.add(this.peer.address, -1);
    const { place } = this;
    this.place = undefined;
    place?.room.guard(() => {
      awaitReturn(place.room, place.member);
      place.room.changed(!place.room.seatOf(place.member));
    });
  }

  receive(bytes: Uint8Array, isText = false): void {
    this.speaksJson ??= isText;
    // Large messages cost more to read, so they count for more.
    this.charge(1 + (bytes.length >> 12));
    if (this.open) this.inTurn(() => this.serve(bytes, isText), bytes.length);
  }

  /** Tells whether it is in a room or a queue, once all its requests so far are answered. */
  askIfPlaced(tell: (placed: boolean) => void): void {
    this.inTurn(() => this.behindRoom(() => tell(this.isPlaced)), 0);
  }

  /** Counts traffic against the connection's limit, and dismisses a flood. */
  charge(messages = 1): void {
    try {
      if (this.open) this.messages.spend(messages);
    } catch (error) {
      this.dismiss('rate_limited', (error as HogstepError).message, true);
    }
  }

  private inTurn(step: () => void, size: number): void {
    const { backlog } = this;
    if (!backlog) return step();
    backlog.steps.push(() => this.inTurn(step, size));
    if ((backlog.bytes += size + 100) > MAX_BACKLOG_BYTES) {
      this.dismiss('rate_limited', 'too many messages are waiting behind a slow request', true);
    }
  }

  private serve(frame: Uint8Array, isText: boolean): void {
    if (!this.open) return;
    let id: number | undefined;
    try {
      const bytes = readFrame(frame, isText, this.speaksJson!);
      const envelope = openEnvelope(bytes);
      id = envelope.id;
      const outcome = this.dispatch(parseRequest(envelope), id, bytes);
      if (outcome instanceof Promise) this.finishLater(outcome, id);
      else if (outcome !== ANSWERED) this.answer(id, outcome);
    } catch (error) {
      this.refuse(id, error);
    }
  }

  private finishLater(outcome: Promise<unknown>, id: number | undefined): void {
    const backlog = (this.backlog = { steps: [] as (() => void)[], bytes: 0 });
    this.reassure(REASSURE_EVERY_MS);
    void outcome
      .then((fields) => (fields === ANSWERED ? undefined : this.answer(id, fields)))
      .catch((error: unknown) => this.refuse(id, error))
      .finally(() => {
        this.cancelReassurance();
        this.backlog = undefined;
        for (const step of backlog.steps) step();
      });
  }

  private reassure(forMs: number): void {
    this.cancelReassurance = this.gateway.services.clock.after(REASSURE_EVERY_MS, () => {
      this.send(encodeNotice({ type: 'working', forMs }));
      this.reassure(forMs + REASSURE_EVERY_MS);
    });
  }

  private dispatch(request: Request, id: number | undefined, bytes: Uint8Array): unknown {
    const { gateway, identity, place } = this;
    if (request.type === 'hello') return this.greet(request.fields, id);
    if (!identity) throw new HogstepError('hello_first', 'the first message must be hello');
    if (isJoinRequest(request)) return this.enter(identity, request, id, bytes);
    if (isServerRequest(request) && !(this.tunnel && placeToServe(request) === 'far')) {
      const outcome = handleOnServer({ gateway, identity, connection: this, room: place?.room }, request);
      if (!this.tunnel || placeToServe(request) === 'near') return outcome;
    }
    if (this.tunnel) return this.relay(this.tunnel, bytes);
    const { type, fields } = request as RoomRequest;
    gateway.registry.requireRunning();
    const lastRoomId = this.lastRoom?.record.id;
    if (!place && lastRoomId && gateway.registry.leaving.has(lastRoomId)) throw moving(lastRoomId);
    if (!place) throw new HogstepError('not_in_room', `${type} needs a room`);
    return handleInRoom(
      {
        room: place.room,
        member: place.member,
        connection: this,
        chargeSetup: () => gateway.opener.chargeSetup(identity.address),
        requireReady: () => gateway.registry.requireReady(),
        requireVoice: () => gateway.sanctions.requireFree('mute', identity),
      },
      type,
      fields,
    );
  }

  private async greet(fields: Fields<'hello'>, id: number | undefined): Promise<unknown> {
    if (this.identity) throw new HogstepError('bad_message', 'hello was already accepted');
    this.identity = await identify(this.gateway, this.peer, fields);
    this.cancelHandshake();
    this.answer(id, { name: this.identity.name, player: this.identity.player });
    if (this.open) this.gateway.announcer.add(this, this.identity);
    return ANSWERED;
  }

  private relay(tunnel: Tunnel, bytes: Uint8Array): typeof ANSWERED {
    if (this.open) tunnel.send(bytes);
    else tunnel.close();
    return ANSWERED;
  }

  private async enter(
    identity: ClientIdentity,
    request: JoinRequest,
    id: number | undefined,
    bytes: Uint8Array,
  ): Promise<unknown> {
    const { gateway } = this;
    const { type, fields } = request;
    if (this.isPlaced || (this.tunnel && (await this.tunnel.isPlaced())))
      throw new HogstepError('already_in_room', 'leave your room or queue before you enter another');
    if (request.type === 'queue') gateway.matchmaker.require(request.fields.queue);
    if (type === 'join' || type === 'resume') this.limits.snapshots.spend();
    this.tunnel?.close();
    this.tunnel = undefined;
    if (!this.relayed) this.tunnel = await gateway.directory.tunnelFor(request, identity, this);
    if (this.tunnel) return this.relay(this.tunnel, bytes);
    if (request.type === 'queue') {
      const answer = await gateway.matchmaker.enter(this, identity, request.fields);
      if (!this.open) gateway.matchmaker.leave(this);
      return answer;
    }

    const step = await JOIN_HANDLERS[request.type]({ gateway, identity, connection: this }, fields as never);
    const membership = step();
    const { room, member } = membership;
    if (!this.open) {
      // It never got its token, unless it came with one.
      room.guard(() => (type === 'resume' ? awaitReturn(room, member) : remove(room, member)));
      return ANSWERED;
    }
    this.place = { room, member };
    this.lastRoom = room;
    room.changed(!room.seatOf(member) && room.record.host !== member.id);
    this.answer(id, membershipAnswer(membership));
    if (!member.progress) room.welcome(member);
    return ANSWERED;
  }

  private answer(id: number | undefined, fields: unknown): void {
    if (id !== undefined) this.reply({ type: 'ok', id, ...(fields as object | undefined) });
  }

  private reply(notice: Notice): void {
    const bytes = encodeNotice(notice);
    this.behindRoom(() => this.send(bytes));
  }

  private behindRoom(action: () => void): void {
    const outbox = this.lastRoom?.outbox;
    outbox?.checkProgress();
    if (outbox && !outbox.stalled && !outbox.abandoned) outbox.deliver(action);
    else action();
  }

  private refuse(id: number | undefined, thrown: unknown): void {
    const { log, observer } = this.gateway.services;
    const { stopping } = this.gateway.registry;
    // Handlers check before they change anything, so the room is as it was.
    if (!(thrown instanceof HogstepError) && !stopping)
      log.error({ err: thrown, room: this.place?.room.record.id }, 'a request failed');
    const error = thrown instanceof HogstepError ? thrown : stopping ? STOPPING : INTERNAL;
    const { code, message } = error;
    observer.refusal(code);
    const files = error instanceof ContentMismatchError ? [...error.files] : undefined;
    this.reply({ type: 'error', id, code, message, files });
  }
}
