import { HogstepError } from '../../encoding/errors.js';
import type { Answer, Fields } from '../../protocol/requests.js';
import type { Plan } from '../../rules/bots.js';
import type { Advanced, ReadyWish } from '../host/messages.js';
import { TokenBucket } from '../token-bucket.js';
import type { RoomContext } from './context.js';
import type { Game } from './game.js';
import type { Refusal } from './input-limits.js';
import type { Member } from './member.js';
import type { Simulation } from './simulation.js';
import type { ViewFeed } from './view-feed.js';

const MINUTE_MS = 60_000;

/** What choices need of a room's `Play`. */
export interface ChoiceContext {
  readonly simulation: Simulation;
  readonly game: Game;
  readonly audience: { readonly views: ViewFeed };
  /** Counts the inputs against the team's limits, unless it says why they can't be taken. */
  whyRefused(team: number, inputs: Plan['inputs']): Refusal | undefined;
}

/**
 * Lets a player without a simulation play as a bot does. It tells a follower when its team can choose,
 * and has a choice turned into inputs by a job, which shares threads and limits with the server's own bots.
 */
export class Choices {
  /** Per seat, so that a new connection doesn't bring a new allowance. */
  private readonly rates: TokenBucket[] = [];
  private isPlanning = false;
  /** Nobody is told to move again before this. */
  private rest: { turn: number; team?: number; untilTick: number } = { turn: -1, untilTick: 0 };

  constructor(
    private readonly room: RoomContext,
    private readonly play: ChoiceContext,
  ) {}

  /** The teams of which the next frame is to say whether they can choose. */
  wish(): ReadyWish | undefined {
    if (this.isPlanning) return undefined;
    const teams = this.room.record.seats.filter(({ team }) => this.followerAt(team)).map(({ team }) => team);
    return teams.length > 0
      ? { teams, restTurn: this.rest.turn, restUntilTick: this.rest.untilTick }
      : undefined;
  }

  prompt({ readyTeam: team, turn, tick }: Advanced): void {
    if (team === undefined || this.isPlanning || this.play.game.queuedFor(team) > 0) return;
    const member = this.followerAt(team);
    if (!member) return;
    this.rest = { turn, team, untilTick: Infinity };
    this.room.send(member, { type: 'yourMove', team, turn, tick });
  }

  /** For a member that may have missed being told, or could not act on it. */
  remind(member: Member): void {
    const { team } = this.rest;
    if (team !== undefined && this.room.record.seats[team]?.member === member.id) this.rest.untilTick = 0;
  }

  async choose(member: Member, { choice, turn: meant }: Fields<'choose'>): Promise<Answer<'choose'>> {
    const { simulation, game } = this.play;
    const { turn, activeTeam } = simulation;
    const team = this.requireTurn(member, activeTeam, meant ?? turn);
    if (this.isPlanning || game.queuedFor(team) > 0)
      throw new HogstepError('too_early', "the team's last choice or inputs are still being carried out");
    this.isPlanning = true;
    try {
      refuseFor(this.play.whyRefused(team, []));
      this.rateOf(team).spend();
      const { owner, bundle } = simulation.source;
      const { answer: state } = await simulation.ask('capture', null);
      this.requireTurn(member, team, turn);
      const plan = await this.room.services.jobs.run('plan', owner, bundle, { state, team, choice });
      this.requireTurn(member, team, turn);
      refuseFor(this.play.whyRefused(team, plan.inputs));
      const tick = game.submit(team, plan);
      this.rest = { turn, team, untilTick: tick + plan.ticks };
      return { tick, ticks: plan.ticks };
    } catch (error) {
      const { code, message } = error instanceof HogstepError ? error : { code: 'internal', message: '' };
      // The choice was not at fault, and nothing else would tell a program when to try again.
      if (['paused', 'late', 'internal'].includes(code)) this.remind(member);
      if (code === 'late') throw new HogstepError('server_full', `the server is busy: ${message}`);
      throw code === 'aborted' ? new HogstepError('match_over', message) : error;
    } finally {
      this.isPlanning = false;
    }
  }

  /** Gives the team, if it is the member's and may steer at this moment of that turn. */
  private requireTurn(member: Member, team: number | null, turn: number): number {
    const { simulation } = this.play;
    const own = this.room.record.seats.filter((seat) => seat.member === member.id).map((seat) => seat.team);
    if (own.length === 0) throw new HogstepError('not_seated', 'spectators cannot play');
    if (this.room.record.phase !== 'playing') throw new HogstepError('match_over', 'the match is over');
    if (turn !== simulation.turn)
      throw new HogstepError(
        'not_your_turn',
        `the choice is for turn ${turn}, and this is turn ${simulation.turn}`,
      );
    if (team === null || team !== simulation.activeTeam || !own.includes(team))
      throw new HogstepError('not_your_turn', 'no hog of yours can be steered now');
    return team;
  }

  private rateOf(team: number): TokenBucket {
    const { clock, settings } = this.room.services;
    const periodMs = MINUTE_MS / Math.max(settings.speed, 1);
    return (this.rates[team] ??= new TokenBucket(clock, settings.choicesPerMinute, 'choices', periodMs));
  }

  private followerAt(team: number): Member | undefined {
    const member = this.room.members.get(this.room.record.seats[team]?.member ?? 0);
    return member && this.play.audience.views.isLive(member) ? member : undefined;
  }
}

function refuseFor(refusal: Refusal | undefined): void {
  if (refusal) throw new HogstepError(refusal.code, refusal.message);
}
