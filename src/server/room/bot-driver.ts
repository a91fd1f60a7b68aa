import { messageOf } from '../../encoding/errors.js';
import type { Seat } from '../../protocol/shapes.js';
import type { Plan } from '../../rules/bots.js';
import type { Advance, Advanced } from '../host/messages.js';
import type { Services } from '../services.js';
import type { Simulation } from './simulation.js';

/** What is left if even the fallback fails. */
const REST: Plan = { inputs: [], ticks: 5000 };
/** For how long a player who has let the last turn run out is waited for. */
const AWAY_TICKS = 5000;

/**
 * Plays the seats that bots hold. They think in a job, on a copy of the match. One that is late or fails
 * gets the conductor's fallback, which passes the turn. So does a player who is away, after a short wait.
 */
export class BotDriver {
  private thinking = false;
  private turn = -1;
  private choiceNumber = 0;
  private restUntilTick = 0;

  /** @param submit Queues a plan, and gives the tick at which it begins. */
  constructor(
    private readonly simulation: Simulation,
    private readonly services: Services,
    private readonly guard: (action: () => void) => void,
    private readonly submit: (team: number, plan: Plan) => number,
  ) {}

  /** For which teams the next frame is to bring the state, if one of them has to choose. */
  wish(seats: readonly Seat[]): Advance['bots'] {
    if (this.thinking) return undefined;
    const teams = seats
      .filter(({ bot, missedTurns }) => (bot !== null && bot !== 'idle') || missedTurns)
      .map(({ team }) => team);
    return teams.length > 0 ? { teams, restTurn: this.turn, restUntilTick: this.restUntilTick } : undefined;
  }

  choose({ tick, turn, choice }: Advanced, seats: readonly Seat[]): void {
    const seat = choice && seats[choice.team];
    const isServed = () => Boolean(seat?.bot ?? seat?.missedTurns);
    if (!seat || !isServed()) return;
    const { bot } = seat;
    if (turn !== this.turn) {
      [this.turn, this.choiceNumber, this.restUntilTick] = [turn, 0, bot ? 0 : tick + AWAY_TICKS];
      if (!bot) return;
    }
    const { simulation } = this;
    const { jobs, log, observer } = this.services;
    const { owner, bundle } = simulation.source;
    const { team, state } = choice;
    const choiceNumber = this.choiceNumber++;
    const pass = async () => (await simulation.ask('fallback', { team, choiceNumber })).answer;
    const fallBack = async (error: unknown) => {
      if (simulation.turn !== turn) return REST;
      log.warn({ team, turn, cause: messageOf(error) }, 'a bot got the fallback');
      observer.botFallback();
      return pass();
    };
    this.thinking = true;
    void (bot ? jobs.run('think', owner, bundle, { state, team, bot, choiceNumber }).catch(fallBack) : pass())
      .catch(() => REST)
      .then((plan) =>
        this.guard(() => {
          this.thinking = false;
          if (simulation.turn === turn && isServed())
            this.restUntilTick = this.submit(team, plan) + Math.max(plan.ticks, 1);
        }),
      );
  }
}
