/** Works out what a strategy has yet to be told, by comparing the match with how it was last seen. */
import type { GearView, Match, TurnResult } from '../match/index.js';
import { viewFor } from './prospect.js';
import type { Strategy } from './strategy.js';

export interface Notice {
  method: keyof Strategy;
  deliver: () => unknown;
}

type Told = Required<Omit<Strategy, 'choose'>>;

export class Notices {
  #due: Notice[] = [];
  #stage: 'unstarted' | 'playing' | 'eliminated' | 'over' = 'unstarted';
  #resultsTold = 0;
  /** The last turn of the team whose beginning was told. */
  #turnBegun = 0;
  #crates: GearView[] = [];

  constructor(
    private readonly strategy: Strategy,
    private readonly team: number,
  ) {}

  /** The calls that are due, in order. They hold copies, so the match may move on before they are made. */
  collect(match: Match): Notice[] {
    this.#due = [];
    if (this.#stage === 'over') return this.#due;
    if (this.#stage === 'unstarted') this.#start(match);
    const { turnResults, outcome } = match;
    const turnEnded = this.#resultsTold < turnResults.length;
    while (this.#resultsTold < turnResults.length) this.#tellTurn(turnResults[this.#resultsTold++]!);
    if (this.#stage === 'playing') this.#tellPresent(match, turnEnded);
    if (outcome) {
      this.#stage = 'over';
      this.#tell('endGame', outcome.winner ?? -1);
    }
    return this.#due;
  }

  #tell<Method extends keyof Told>(method: Method, ...values: Parameters<Told[Method]>): void {
    const listener = this.strategy[method];
    if (listener)
      this.#due.push({ method, deliver: (): unknown => Reflect.apply(listener, this.strategy, values) });
  }

  #start(match: Match): void {
    this.#stage = 'playing';
    // A bot that joins late is not told of the turns before it came.
    this.#resultsTold = match.turnResults.length;
    if (this.strategy.startGame)
      this.#tell('startGame', viewFor(match.fork({ reseed: 'start' }), this.team), this.team);
  }

  #begin(turn: number): void {
    if (turn > this.#turnBegun) this.#tell('beginTurn', turn);
    this.#turnBegun = turn;
  }

  #tellTurn(result: TurnResult): void {
    if (this.#stage !== 'playing') return;
    const own = result.team === this.team;
    if (own) this.#begin(result.turn);
    for (const { amount, ...hog } of result.damage) this.#tell('hogDamaged', hog, amount);
    for (const hog of result.deaths) this.#tell('hogDied', { ...hog });
    if (own) this.#tell('endTurn', structuredClone(result));
  }

  #tellPresent(match: Match, turnEnded: boolean): void {
    const { strategy, team } = this;
    // Only at the end of a turn, so that the deaths that put the team out are told first.
    if (turnEnded && match.view().teams[team]?.playing === false) {
      this.#stage = 'eliminated';
      return this.#tell('eliminated');
    }
    if (strategy.crateAppeared || strategy.crateGone) this.#tellCrates(match);
    if (match.activeTeam === team) this.#begin(match.turn);
  }

  #tellCrates(match: Match): void {
    const crates = match.view().gears.filter(({ kind }) => kind === 'case');
    const onlyIn = (these: GearView[], those: GearView[]) =>
      these.filter(({ id }) => !those.some((other) => other.id === id));
    for (const crate of onlyIn(this.#crates, crates)) this.#tell('crateGone', crate);
    for (const crate of onlyIn(crates, this.#crates)) this.#tell('crateAppeared', { ...crate });
    this.#crates = crates;
  }
}
