import { HogstepError } from '../../encoding/errors.js';
import type { Vote, VoteKind } from '../../protocol/community.js';
import type { Fields } from '../../protocol/requests.js';
import type { Phase } from '../../protocol/shapes.js';
import type { RoomControls } from './controls.js';
import { expel, otherMember } from './departure.js';
import { hostOf } from './info.js';
import type { Member } from './member.js';
import { isOpen } from './seats.js';

const OPEN_MS = 30_000;

interface Motion {
  /** Any by default. */
  phase?: Phase;
  /** Throws if it can't be proposed now. */
  check(room: RoomControls, subject: Member | undefined): void;
  /** Those who are asked, and how many of them must agree: all by default. */
  electorate(room: RoomControls, subject: Member | undefined): { voters: Member[]; needed?: number };
  carry(room: RoomControls, subject: Member | undefined): void;
}

const notAllowed = (why: string) => new HogstepError('not_allowed', why);

const MOTIONS: Record<VoteKind, Motion> = {
  pause: {
    phase: 'playing',
    check: (room) => room.pause.requireAllowed(),
    // A pause may be for the sake of one who has dropped.
    electorate: (room) => ({ voters: room.players().filter(({ connection }) => connection) }),
    carry: (room) => room.pause.begin(),
  },
  kick: {
    check(room, subject) {
      if (!subject) throw new HogstepError('bad_message', 'a vote to kick needs a member');
      // Whoever walks into a lobby can take a seat, and must not be able to take the room.
      if (subject.id === hostOf(room.record)) throw notAllowed('the host cannot be voted out');
      if (room.players().filter((player) => player !== subject).length < 2)
        throw notAllowed('a vote to kick takes at least two players');
    },
    // Opponents alone could win by it, so a player's allies have to agree too.
    electorate(room, subject) {
      const voters = room.players().filter((player) => player !== subject);
      return {
        voters,
        needed: room.seatOf(subject!) ? voters.length : (voters.length >> 1) + 1,
      };
    },
    carry: (room, subject) =>
      expel(room, subject!, 'the players have voted you out', { code: 'kicked', ban: true, bar: true }),
  },
  draw: {
    phase: 'playing',
    check(room) {
      if (room.record.seats.some(({ bot }) => bot !== null)) throw notAllowed('a bot agrees to no draw');
      if (new Set(room.record.seats.map(({ clan }) => clan)).size < 2)
        throw notAllowed('there is only one side');
    },
    electorate: (room) => ({ voters: room.players() }),
    // Every team gives up at one tick, which the rules of every version call a draw.
    carry({ play, record, pause }) {
      record.match!.drawnAtTick = play!.simulation.tick;
      play!.game.forfeit(record.seats.map(({ team }) => team));
      pause.end();
    },
  },
  rematch: {
    phase: 'finished',
    check(room) {
      const seat = room.record.seats.find(isOpen);
      if (seat) throw notAllowed(`the player of ${seat.name} has left`);
    },
    electorate: (room) => ({ voters: room.players() }),
    carry: (room) => room.playAgain(),
  },
};

interface Ballot {
  kind: VoteKind;
  subject: Member | undefined;
  answers: Map<Member, boolean>;
  endsAtMs: number;
  cancel(): void;
}

/** The votes that are open in a room. Only players vote, and a vote doesn't outlast its server. */
export class Votes {
  private ballots: Ballot[] = [];

  constructor(private readonly room: RoomControls) {}

  info(): Vote[] {
    const ids = (members: Member[]) => members.map(({ id }) => id);
    return this.ballots.map((ballot) => {
      const { voters, agreed, needed } = this.count(ballot);
      const endsInMs = Math.max(Math.round(ballot.endsAtMs - this.room.services.clock.now()), 0);
      const { kind, subject } = ballot;
      return {
        kind,
        member: subject?.id ?? null,
        voters: ids(voters),
        agreed: ids(agreed),
        needed,
        endsInMs,
      };
    });
  }

  /** Agreeing to what nobody has proposed proposes it. */
  cast(member: Member, { kind, member: subjectId, agree = true }: Fields<'vote'>): void {
    const { room } = this;
    if (!room.seatOf(member)) throw new HogstepError('not_seated', 'only players vote');
    const subject =
      kind === 'kick' && subjectId !== undefined ? otherMember(room, member, subjectId) : undefined;
    const open = this.ballots.find((each) => each.kind === kind && each.subject === subject);
    if (!open && !agree) throw notAllowed(`no vote on a ${kind} is open`);
    (open ?? this.propose(kind, subject)).answers.set(member, agree);
    room.changed();
  }

  /** Ends the votes that are decided or have lost their point. Gives the step that carries one out, if any. */
  settle(): (() => void) | undefined {
    for (const ballot of this.ballots) {
      const { voters, agreed, needed } = this.count(ballot);
      const refusals = voters.filter((voter) => ballot.answers.get(voter) === false).length;
      const isMoot =
        !this.isStillPossible(ballot) || agreed.length === 0 || voters.length - refusals < needed;
      if (!isMoot && agreed.length < needed) continue;
      this.end(ballot);
      if (!isMoot) return () => MOTIONS[ballot.kind].carry(this.room, ballot.subject);
    }
    return undefined;
  }

  cancel(): void {
    for (const ballot of this.ballots) this.end(ballot);
  }

  private requirePossible({ kind, subject }: Pick<Ballot, 'kind' | 'subject'>): void {
    const { room } = this;
    const motion = MOTIONS[kind];
    if (motion.phase && motion.phase !== room.record.phase)
      throw new HogstepError(
        'wrong_phase',
        `a ${kind} is for the phase ${motion.phase}, not ${room.record.phase}`,
      );
    if (subject && !room.members.has(subject.id)) throw notAllowed('that member has left');
    motion.check(room, subject);
  }

  private isStillPossible(ballot: Ballot): boolean {
    try {
      this.requirePossible(ballot);
      return true;
    } catch (error) {
      if (error instanceof HogstepError) return false;
      throw error;
    }
  }

  private propose(kind: VoteKind, subject: Member | undefined): Ballot {
    const { room } = this;
    const { clock } = room.services;
    this.requirePossible({ kind, subject });
    const expire = () => {
      this.end(ballot);
      room.changed();
    };
    const cancel = clock.after(OPEN_MS, () => room.guard(expire));
    const ballot: Ballot = { kind, subject, answers: new Map(), endsAtMs: clock.now() + OPEN_MS, cancel };
    this.ballots = [...this.ballots, ballot];
    return ballot;
  }

  private count({ kind, subject, answers }: Ballot) {
    const { voters, needed = voters.length } = MOTIONS[kind].electorate(this.room, subject);
    const agreed = [...answers].flatMap(([voter, agrees]) => (agrees && voters.includes(voter) ? voter : []));
    return { voters, agreed, needed };
  }

  private end(ballot: Ballot): void {
    ballot.cancel();
    this.ballots = this.ballots.filter((other) => other !== ballot);
  }
}
