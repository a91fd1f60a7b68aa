import type { Match } from '../match/index.js';
import type { Plan } from './choice.js';
import { faultIn } from './faults.js';
import { Notices } from './notices.js';
import { isReadyToChoose, planChoice } from './planning.js';
import type { Strategy } from './strategy.js';

export interface ConductorOptions {
  /** Seeds the strategy's random stream and its what-ifs. By default, the match's seed. */
  seed?: string;
  /** Told of each null, exception and illegal choice. */
  onFault?: (message: string) => void;
}

/** Stands between one strategy and one match: tells it what happens, and asks it to choose. */
export class Conductor {
  readonly #strategy: Strategy;
  readonly #team: number;
  readonly #options: ConductorOptions;
  readonly #notices: Notices;
  #turn = 0;
  #choicesMade = 0;

  constructor(strategy: Strategy, team: number, options: ConductorOptions = {}) {
    this.#strategy = strategy;
    this.#team = team;
    this.#options = options;
    this.#notices = new Notices(strategy, team);
  }

  /**
   * Call it about every 100 ticks and once after the end, but not while one of its plans runs or an
   * earlier poll is pending. The match is only read, and may be stepped before the answer comes.
   */
  async poll(match: Match): Promise<Plan | undefined> {
    const { seed = match.config.seed, onFault } = this.#options;
    const notices = this.#notices.collect(match);
    const present = isReadyToChoose(match, this.#team) ? match.fork() : undefined;
    for (const { method, deliver } of notices) {
      try {
        await deliver();
      } catch (thrown) {
        onFault?.(faultIn(method, thrown));
      }
    }
    if (!present) return undefined;
    if (present.turn !== this.#turn) [this.#turn, this.#choicesMade] = [present.turn, 0];
    const choiceNumber = this.#choicesMade++;
    return planChoice(this.#strategy, present, this.#team, { seed, choiceNumber, onFault });
  }
}
