import type { Seat } from '../../protocol/shapes.js';
import { rulesFor } from '../../rules/index.js';
import type { Jobs } from '../jobs/jobs.js';
import type { Game } from './game.js';

/** Plays the seats that bots hold. They think in another thread, on a copy of the match. */
export class BotDriver {
  private thinking = false;
  private turn = -1;
  private choiceNumber = 0;
  private restUntilTick = 0;

  constructor(
    private readonly game: Game,
    private readonly jobs: Jobs,
    private readonly guard: (action: () => void) => void,
  ) {}

  /** Called after each frame. */
  poll(seats: readonly Seat[]): void {
    const { match } = this.game;
    const { activeTeam: team, turn } = match;
    const bot = team === null ? null : seats[team]?.bot;
    if (team === null || !bot || bot === 'idle' || this.thinking) return;
    if (turn !== this.turn) [this.turn, this.choiceNumber, this.restUntilTick] = [turn, 0, 0];
    if (match.tick < this.restUntilTick || !rulesFor(match.rulesVersion).engine.isReadyToChoose(match, team))
      return;
    this.thinking = true;
    const job = { saved: match.fork().capture(), team, bot, choiceNumber: this.choiceNumber++ };
    this.jobs.run('think', match.bundle, job).then(
      (plan) =>
        this.guard(() => {
          if (match.turn === turn && match.activeTeam === team) {
            this.restUntilTick = this.game.submit(team, plan.inputs) + Math.max(plan.ticks, 1);
          }
          this.thinking = false;
        }),
      (error: unknown) =>
        this.guard(() => {
          throw error;
        }),
    );
  }
}
