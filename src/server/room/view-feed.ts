import { encodeNotice } from '../../protocol/codec.js';
import type { LandPatch } from '../../protocol/land-patches.js';
import type { ViewUpdate } from '../host/view-tracker.js';
import type { RoomContext } from './context.js';
import type { Connection, Member } from './member.js';
import type { Simulation } from './simulation.js';

/** A follower is pinged this often while changes flow, and is behind if a ping takes longer than this. */
const PROBE_MS = 2000;

interface Follower {
  connection: Connection;
  /** `waiting` for a whole view, `live` on the changes, or `behind` and sent none until it has read the rest. */
  state: 'waiting' | 'live' | 'behind';
  /** It has had its first view, and the room's standing notices. */
  isWelcomed: boolean;
  /** How many patches there had been when it was last sent land. Undefined if it needs all of it anew. */
  patchCount: number | undefined;
  probedAtMs: number;
  owesProbe: boolean;
}

/**
 * Passes a match's view on to the members who follow that. Nothing is queued for one who is behind: it
 * misses changes, and then gets one that has the view as it stands and the patches that it lacks. For
 * that, and for newcomers, this keeps the latest patch of each square of land, still packed.
 */
export class ViewFeed {
  private readonly followers = new Map<Member, Follower>();
  private readonly land = new Map<string, { patch: LandPatch; number: number }>();
  private patchCount = 0;
  private isAsking = false;

  /** @param onWelcome Hears of a follower that has been sent its first view, or that can't have one. */
  constructor(
    private readonly room: RoomContext,
    private readonly simulation: Simulation,
    private readonly onWelcome: (member: Member) => void,
  ) {}

  get isFollowed(): boolean {
    if (this.followers.size > 0) this.forgetThoseGone();
    return this.followers.size > 0;
  }

  isWelcomed(member: Member): boolean {
    return this.followerOf(member)?.isWelcomed ?? false;
  }

  isLive(member: Member): boolean {
    return this.followerOf(member)?.state === 'live';
  }

  /** It starts from nothing, even if it followed before. */
  add(member: Member, connection: Connection): void {
    this.forgetThoseGone();
    this.followers.set(member, {
      connection,
      state: 'waiting',
      isWelcomed: this.isWelcomed(member),
      patchCount: undefined,
      probedAtMs: -Infinity,
      owesProbe: false,
    });
    this.askForWhole();
  }

  /** @param isLast The match is over. Those who are behind then get it too, so that it comes before the result. */
  publish(update: ViewUpdate, isLast = false): void {
    const { room } = this;
    const { isFirst, land = [], team, change, ownChange, whole } = update;
    if (isFirst) this.land.clear();
    for (const patch of land)
      this.land.set(`${patch.left} ${patch.top}`, { patch, number: ++this.patchCount });
    if (!change && !whole) return;
    const nowMs = room.services.clock.now();
    const player = team === undefined ? undefined : room.record.seats[team]?.member;
    const encoded = whole && new Map<string, Uint8Array>();
    for (const [member, follower] of this.followers) {
      if (member.connection !== follower.connection) continue;
      if (follower.state === 'live' && follower.owesProbe && nowMs - follower.probedAtMs > PROBE_MS)
        follower.state = 'behind';
      if (isFirst) follower.patchCount = undefined;
      const isOwn = member.id === player;
      if (follower.state === 'live' && !isFirst) {
        if (!change) continue;
        room.send(member, (isOwn && ownChange) || change);
      } else if (encoded && (follower.state !== 'behind' || isLast)) {
        const key = `${isOwn} ${follower.patchCount}`;
        if (!encoded.has(key)) encoded.set(key, this.encodeWhole(whole, isOwn, follower.patchCount));
        room.send(member, encoded.get(key)!);
        follower.state = 'live';
        this.welcome(member, follower);
      } else continue;
      follower.patchCount = this.patchCount;
      if (!follower.owesProbe && nowMs - follower.probedAtMs >= PROBE_MS) this.probe(member, follower, nowMs);
    }
  }

  private forgetThoseGone(): void {
    for (const [member, { connection }] of this.followers)
      if (member.connection !== connection) this.followers.delete(member);
  }

  private followerOf(member: Member): Follower | undefined {
    const follower = this.followers.get(member);
    return follower?.connection === member.connection ? follower : undefined;
  }

  private welcome(member: Member, follower: Follower): void {
    if (follower.isWelcomed) return;
    follower.isWelcomed = true;
    this.onWelcome(member);
  }

  /** A socket takes megabytes before it pushes back, so only an answered ping shows how far a client has read. */
  private probe(member: Member, follower: Follower, nowMs: number): void {
    const { room } = this;
    [follower.owesProbe, follower.probedAtMs] = [true, nowMs];
    const onRead = () => {
      follower.owesProbe = false;
      if (follower.state !== 'behind' || this.followerOf(member) !== follower) return;
      follower.state = 'waiting';
      this.askForWhole();
    };
    room.outbox.deliver(() => follower.connection.probe(() => room.guard(onRead)));
  }

  /** One answer serves all who wait by the time that it comes. */
  private askForWhole(): void {
    if (this.isAsking) return;
    this.isAsking = true;
    const finish = (update?: ViewUpdate) =>
      this.room.guard(() => {
        this.isAsking = false;
        if (update) this.publish(update);
        // A match that no host can load has no view, but it still has a result.
        else for (const [member, follower] of this.followers) this.welcome(member, follower);
      });
    this.simulation.ask('view', null).then(
      ({ answer }) => finish(answer),
      () => finish(),
    );
  }

  private encodeWhole(
    whole: NonNullable<ViewUpdate['whole']>,
    isOwn: boolean,
    patchCount?: number,
  ): Uint8Array {
    const view = isOwn ? whole.ownView : whole.view;
    const { tick } = view;
    const land = [...this.land.values()].flatMap(({ patch, number }) =>
      number > (patchCount ?? 0) ? patch : [],
    );
    const events = whole.events.length > 0 ? whole.events : undefined;
    if (patchCount !== undefined)
      return encodeNotice({
        type: 'viewChange',
        tick,
        changes: [{ at: [], set: view }],
        land,
        events,
        skipped: true,
      });
    const { matchId } = this.simulation.source;
    const ticksPerMs = this.room.services.settings.speed;
    return encodeNotice({ type: 'view', tick, matchId, ticksPerMs, view, land, events });
  }
}
