/** The last look at the best options: each is played whole, with a boost or a retreat, and its danger is counted. */
import type { WeaponName } from '../../match/index.js';
import { WORTHWHILE } from '../built-in/appraisal.js';
import type { Attack, Move } from '../choice.js';
import type { Prospect, RandomStream } from '../strategy.js';
import { exposure, reply } from './danger.js';
import { byMerit, choiceOf, type Option, type Options, type Stand } from './options.js';

const FINALISTS = 6;
const RETREATING_FINALISTS = 2;
/** A finalist may lie this far behind the leader, as the leader may turn out to be in danger. */
const FINALIST_MARGIN = 45;
const BOOSTS: readonly WeaponName[] = ['extradamage', 'vampiric', 'lowgravity'];
const BOOST_FROM_GAIN = 30;
/** How much of its first gain an option keeps, whatever it gains with other random numbers. */
const FIRST_LOOK_SHARE = 0.25;

function retreatsFrom(x: number): Move[][] {
  return [-1, 1].flatMap((side): Move[][] => {
    const leap: Move = { type: 'jump', kind: 'long', facingLeft: side < 0 };
    const walk = (px: number): Move => ({ type: 'walk', toX: Math.round(x + side * px) });
    return [
      [walk(35)],
      [walk(95)],
      [leap],
      [leap, leap],
      [{ type: 'jump', kind: 'back', facingLeft: side > 0 }, leap],
    ];
  });
}

export class Finish {
  /** The best so far, with its danger taken from its merit. */
  winner: Option | undefined;
  readonly #usualReply: number;
  readonly #usualExposure: number;

  /** @param passed What comes of passing the turn. Danger counts as far as it differs from that. */
  constructor(
    private readonly options: Options,
    private readonly home: Stand,
    passed: Prospect | undefined,
    private readonly random: RandomStream,
  ) {
    this.#usualReply = passed ? reply(passed, options.evaluation, random) : 0;
    this.#usualExposure = exposure(passed ?? home, options.evaluation);
  }

  /** Looks at these options, and leaves the best as `winner`. */
  decide(candidates: readonly Option[]): void {
    const kinds = new Set<string>();
    const ranked = candidates.toSorted(byMerit);
    const finalists = ranked.filter(({ stand, deed, merit }) => {
      const kind = `${stand.x} ${stand.y} ${deed?.type === 'attack' ? deed.weapon : Math.round(merit)}`;
      return merit >= ranked[0]!.merit - FINALIST_MARGIN && !kinds.has(kind) && kinds.add(kind);
    });
    // A plain move needs no second what-if, and is there to fall back on if the sketches disappoint.
    const moves = ranked.filter(({ deed }) => !deed).slice(0, 1);
    const order = this.options.sketches
      ? [...moves, ...finalists.slice(0, FINALISTS)]
      : finalists.slice(0, FINALISTS);
    const looked = [...new Set(order)].flatMap((option) => this.#look(option) ?? []);
    for (const option of looked.sort(byMerit).slice(0, RETREATING_FINALISTS))
      this.#retreat(this.#boost(option));
  }

  /** The reply costs most to guess, and is left out if the danger comes to `enough` without it. */
  #danger(after: Prospect, enough: number): number {
    const { evaluation } = this.options;
    const standing = exposure(after, evaluation) - this.#usualExposure;
    if (evaluation.goesOn(after) || standing - this.#usualReply > enough) return standing;
    return standing + reply(after, evaluation, this.random) - this.#usualReply;
  }

  /** Plays an option from the present in one go, with other random numbers than found it. */
  #look(option: Option, toBeat = -Infinity): Option | undefined {
    const { stand, deed, missPx } = option;
    const after = deed
      ? this.options.imagine(this.home, choiceOf(option), { reseed: `again ${this.home.view.tick}` })
      : stand;
    if (!after) return undefined;
    const again = this.options.judge(stand, deed, after, missPx);

    const hope = this.options.sketches ? 0 : Math.max(option.gain - again.gain, 0);
    again.merit += FIRST_LOOK_SHARE * hope;
    again.merit -= this.#danger(after, again.merit - toBeat);
    if (again.merit > (this.winner?.merit ?? -Infinity)) this.winner = again;
    return again;
  }

  #change(option: Option, changes: Partial<Attack>): Option {
    const changed = { ...option, gain: -Infinity, deed: { ...(option.deed as Attack), ...changes } };
    const looked = this.#look(changed, option.merit);
    return looked && looked.merit > option.merit ? looked : option;
  }

  #boost(option: Option): Option {
    const { ammo, shotsFired } = option.stand.view.active ?? {};
    if (option.deed?.type !== 'attack' || option.gain < BOOST_FROM_GAIN || shotsFired !== 0) return option;
    return BOOSTS.filter((boost) => ammo!.some(({ weapon }) => weapon === boost)).reduce(
      (best, weapon) =>
        this.#change(best, {
          approach: [...((best.deed as Attack).approach ?? []), { type: 'use', weapon }],
        }),
      option,
    );
  }

  #retreat(option: Option): void {
    const { stand, deed, after } = option;
    const { evaluation } = this.options;
    if (deed?.type !== 'attack' || deed.weapon === 'skip' || after.outcome || evaluation.goesOn(after))
      return;
    if (option.merit < this.winner!.merit - 2 * WORTHWHILE) return;
    for (const retreat of retreatsFrom(stand.x)) this.#change(option, { retreat });
  }
}
