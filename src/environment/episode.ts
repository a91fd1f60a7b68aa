import { applyInputs } from '../match/apply-inputs.js';
import { Recorder, type Match, type MatchView, type Replay, type TimedInput } from '../match/index.js';
import { Conductor, type Choice, type Plan, type Strategy } from '../rules/bots.js';
import { rulesFor } from '../rules/index.js';

const POLL_EVERY_TICKS = 250;
/** Only harm ends an idle turn early, and the break after that is longer than this. */
const IDLE_STRIDE_TICKS = 1500;

/** Who plays a team: a bot, the learner, or `idle`, which needs no asking since it never sends an input. */
export type Player = Strategy | 'learner' | 'idle';

/** Where an episode stands still: at a choice of the learner's, or at the end. */
export interface Pause {
  /** The team that is to choose, or null at the end. */
  team: number | null;
  view: MatchView;
  /** Why the rules refused the learner's last choice. The most harmless one was then played instead. */
  illegal: string | null;
}

/**
 * One match, turned inside out for a learner: instead of being asked to choose, it calls `step` with a
 * choice, and the match runs on until it is needed again. Its choices are planned just as a bot's are.
 *
 * It is not built on `playMatch`, whose forks for `idle` and hashes for a replay cost twice what the
 * simulation does. It keeps only the inputs, and plays them again if a replay is wanted.
 */
export class Episode {
  readonly #players: readonly Player[];
  readonly #conductors: (Conductor | undefined)[];
  readonly #inputs: TimedInput[] = [];
  #choicesMade = 0;
  #illegal: string | null = null;
  #waiting: { resolve(pause: Pause): void; reject(error: unknown): void } | undefined;
  #answer: ((choice: Choice) => void) | undefined;

  /** `players` go by team. `onFault` is told what the bots do wrong. */
  constructor(
    readonly match: Match,
    players: readonly Player[],
    onFault: (team: number, message: string) => void,
  ) {
    this.#players = players;
    this.#conductors = players.map((player, team) =>
      typeof player === 'string'
        ? undefined
        : new Conductor(player, team, { onFault: (message) => onFault(team, message) }),
    );
  }

  /** Plays up to the learner's first choice. Call it once. */
  start(): Promise<Pause> {
    const pause = this.#nextPause();
    this.#play().then(
      () => this.#pause(null, this.match.view()),
      (error: unknown) => this.#waiting?.reject(error),
    );
    return pause;
  }

  /** Plays a choice, and all that follows up to the next. Undefined if the match is over. */
  step(choice: Choice): Promise<Pause> | undefined {
    const answer = this.#answer;
    if (!answer) return undefined;
    this.#answer = undefined;
    answer(choice);
    return this.#nextPause();
  }

  /** The replay of the match so far. */
  replay(): Replay {
    const { rulesVersion, config, bundle, tick } = this.match;
    const recorder = new Recorder(rulesFor(rulesVersion).create(config, bundle));
    applyInputs(recorder, this.#inputs, tick);
    return recorder.replay();
  }

  #nextPause(): Promise<Pause> {
    this.#illegal = null;
    return new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
  }

  #pause(team: number | null, view: MatchView): void {
    this.#waiting?.resolve({ team, view, illegal: this.#illegal });
  }

  async #play(): Promise<void> {
    const { match } = this;
    for (;;) {
      const team = match.activeTeam;
      let plan = team !== null && this.#isDue(team) ? await this.#plan(team) : undefined;
      for (const conductor of this.#conductors) if (conductor) plan = (await conductor.poll(match)) ?? plan;
      if (match.outcome) return;
      if (plan) this.#carryOut(team!, plan);
      else match.step(this.#stride());
    }
  }

  /** How far the match can go without passing a moment at which somebody would choose. */
  #stride(): number {
    const { activeTeam, scriptMemoryBytes, world } = this.match;
    // A script can end a turn at any tick.
    if (activeTeam === null || this.#players[activeTeam] !== 'idle' || scriptMemoryBytes > 0)
      return POLL_EVERY_TICKS;
    return Math.max(Math.min(world.turn.clockTicks, IDLE_STRIDE_TICKS), POLL_EVERY_TICKS);
  }

  /** Whether a team without a conductor needs a plan. A script may give one hog of any team to a built-in bot. */
  #isDue(team: number): boolean {
    const { match } = this;
    const player = this.#players[team] ?? 'idle';
    const chooses = player === 'learner' || (player === 'idle' && match.world.currentHog!.hog.botLevel > 0);
    return chooses && rulesFor(match.rulesVersion).engine.isReadyToChoose(match, team);
  }

  async #plan(team: number): Promise<Plan> {
    const { match } = this;
    const { engine } = rulesFor(match.rulesVersion);
    let isTimed = false;
    const learner: Strategy = {
      choose: async ({ view }) => {
        const choice = await new Promise<Choice>((answer) => {
          this.#answer = answer;
          this.#pause(team, view);
        });
        isTimed = choice.type === 'wait' || choice.type === 'inputs';
        return choice;
      },
    };
    const strategy = this.#players[team] === 'learner' ? learner : engine.builtInBot('idle')!;
    const plan = await engine.planChoice(strategy, match, team, {
      seed: match.config.seed,
      choiceNumber: this.#choicesMade++,
      onFault: (message) => (this.#illegal = message),
    });
    // A policy that repeats a choice which does nothing would otherwise take a step for each tick of the turn.
    return isTimed ? plan : { ...plan, ticks: Math.max(plan.ticks, POLL_EVERY_TICKS) };
  }

  /** What is left of a plan is dropped when its turn is over. */
  #carryOut(team: number, { inputs, ticks }: Plan): void {
    const { match } = this;
    const { tick: start, turn } = match;
    const reach = (offset: number): boolean => {
      const left = start + offset - match.tick;
      if (match.turn !== turn || match.outcome) return false;
      if (left <= 0) return true;
      match.step(Math.min(left, POLL_EVERY_TICKS));
      return reach(offset);
    };
    for (const { afterTicks, input } of inputs) {
      if (!reach(afterTicks)) return;
      if (!match.input(team, input)) this.#inputs.push({ tick: match.tick, team, input });
    }
    reach(ticks);
  }
}
