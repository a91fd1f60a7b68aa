import type { MatchSummary } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { Notice } from '../../protocol/notices.js';
import type { RoomContext } from './context.js';
import { playersOf } from './info.js';
import type { Member } from './member.js';
import type { Simulation } from './simulation.js';
import { SyncSource } from './sync-source.js';
import { ViewFeed } from './view-feed.js';

/** The members who follow a match: how each is brought up to date, and what all of them are told. */
export class Audience {
  readonly syncs: SyncSource;
  readonly views: ViewFeed;
  /** What a newcomer is told after its sync or its view. */
  private readonly standing = new Map<Notice['type'], Notice>();

  /** @param onFollower Hears of a member that has been sent its first view. */
  constructor(
    private readonly room: RoomContext,
    private readonly simulation: Simulation,
    onFollower: (member: Member) => void,
  ) {
    this.syncs = new SyncSource(simulation, room.services);
    this.views = new ViewFeed(room, simulation, (member) => {
      for (const notice of this.standing.values()) room.send(member, notice);
      onFollower(member);
    });
  }

  get isEmpty(): boolean {
    for (const { connection } of this.room.members.values()) if (connection) return false;
    return true;
  }

  get hasLockstepMembers(): boolean {
    for (const { progress } of this.room.members.values()) if (progress) return true;
    return false;
  }

  /** Gives members the match as it stands, and its frames from here on. */
  catchUp(members: readonly Member[]): void {
    const syncs: (Uint8Array | undefined)[] = [];
    for (const member of members) {
      if (member.connection?.followsView) {
        this.views.add(member, member.connection);
        continue;
      }
      const inPieces = member.connection?.takesPieces ?? false;
      member.progress = {
        unacknowledged: [],
        agreedTick: member.progress?.agreedTick ?? null,
        isHealing: false,
      };
      this.room.send(member, (syncs[Number(inPieces)] ??= this.syncs.sync(inPieces)));
      for (const notice of this.standing.values()) this.room.send(member, notice);
    }
  }

  /** As `catchUp`, with a fresh snapshot. Frames go on meanwhile, so that the member's inputs are still answered. */
  async heal(member: Member): Promise<void> {
    const { progress } = member;
    if (member.connection?.followsView) return this.catchUp([member]);
    if (!progress) return;
    progress.isHealing = true;
    await this.syncs.refresh();
    this.room.guard(() => member.progress === progress && this.catchUp([member]));
  }

  /** Encoded once, for those who follow at this moment. */
  tell(notice: Notice): void {
    let bytes: Uint8Array | undefined;
    for (const member of this.room.members.values()) {
      if (member.progress ?? (notice.type !== 'frame' && this.views.isWelcomed(member)))
        this.room.send(member, (bytes ??= encodeNotice(notice)));
    }
  }

  tellPace(pace: number | null): void {
    this.tell({ type: 'slowed', pace });
    if (pace === null) this.standing.delete('slowed');
    else this.standing.set('slowed', { type: 'slowed', pace });
  }

  tellResult(summary: MatchSummary): void {
    if (this.standing.has('slowed')) this.tellPace(null);
    const { id: matchId, players } = this.room.record.match!;
    const notice: Notice = { type: 'result', matchId, summary, players: playersOf({ players }) };
    this.standing.set('result', notice);
    this.tell(notice);
  }

  /** Notes that a check has gone out, and cuts off those who have left too many unanswered. */
  expectAcknowledgement(tick: number): void {
    const limit = this.room.services.settings.maxUnacknowledgedChecks;
    for (const { progress, connection } of [...this.room.members.values()]) {
      if (progress && progress.unacknowledged.push(tick) > limit) {
        connection?.dismiss('too_slow', `the client has not acknowledged the last ${limit} checks`, true);
      }
    }
  }
}
