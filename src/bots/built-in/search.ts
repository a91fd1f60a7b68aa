/** How a built-in bot chooses: many cheap guesses, and a what-if for the most promising. */
import type { AmmoView, WeaponName } from '../../match/index.js';
import { ANGLE_DOWN, clamp } from '../../sim/angles.js';
import { aimAlong } from '../aim.js';
import { IllegalChoice, type Attack, type Choice, type Move } from '../choice.js';
import type { Place, Prospect, Situation } from '../strategy.js';
import { getaways, TACTICS } from './tactics.js';
import { distance, worthOf, type Scene } from './worth.js';

export interface Skill {
  /** What-ifs for each round of attacks. */
  trials: number;
  /** Throws traced at random for each weapon and round. */
  sweeps: number;
  /** Moves tried in search of a better place. */
  roaming: number;
  /** A gain that is good enough to stay put for. */
  content: number;
  /** How far its aim may be off, in units of angle. */
  tremor: number;
  retreats: boolean;
}

interface Option {
  place: Place;
  attack: Attack;
  gain: number;
  /** What a what-if made of it. */
  after?: Prospect;
}

const MAX_TARGETS = 4;
const MAX_CHOICES = 12;
const CRATE = 15;
const CRATE_SIGHT_PX = 350;
/** Less than this is no real harm. */
const WORTHWHILE = 4;
/** A smaller gain of ground is not worth another search. */
const HEADWAY_PX = 100;
const SAFE_HEIGHT_PX = 200;
const SAME_SPOT_PX = 16;

const cratesIn = ({ view }: Prospect) => view.gears.filter(({ kind }) => kind === 'case');
const maySkip = ({ view: { active } }: Prospect) =>
  active?.shotsFired === 0 && active.ammo.some(({ weapon }) => weapon === 'skip');
const byGain = (a: Option, b: Option) => b.gain - a.gain;

export class Search {
  readonly #home: Place;
  readonly #clan: number;
  readonly #worthNow: number;

  constructor(
    private readonly situation: Situation,
    private readonly skill: Skill,
  ) {
    const { x, y, clan } = situation.view.active!.hog;
    this.#home = { ...situation, x, y, route: [] };
    this.#clan = clan;
    this.#worthNow = worthOf(situation, clan);
  }

  choose(): Choice {
    const { skill } = this;
    const home = this.#home;
    // Under some rules attacks don't end a turn, and nor does the clock.
    if (this.situation.choiceNumber >= MAX_CHOICES && maySkip(home)) return { type: 'skip' };
    const options = this.#tryBest([home]);
    const tempted = cratesIn(home).some((crate) => distance(crate, home) < CRATE_SIGHT_PX);
    const settled = !tempted && (options[0]?.gain ?? 0) >= skill.content;
    const places = settled || home.view.active!.shotsFired > 0 ? [] : home.reachable(skill.roaming);
    options.push(...this.#tryBest(places));
    if (options.every(({ gain }) => gain <= 0)) options.push(...this.#experiment([home, ...places]));
    const [best] = options.sort(byGain);
    if (best && best.gain >= WORTHWHILE) return this.#deliver(best);
    return this.#advance(places, best);
  }

  #sceneAt(prospect: Prospect, sweeps = 0): Scene {
    const me = prospect.view.active!.hog;
    const enemies = prospect.view.hogs.filter(({ clan }) => clan !== this.#clan);
    const targets = enemies.sort((a, b) => distance(a, me) - distance(b, me)).slice(0, MAX_TARGETS);
    return { prospect, me, targets, sweeps, random: this.situation.random };
  }

  #arsenal({ view }: Prospect): AmmoView[] {
    const { ammo, shotsFired, hog } = view.active!;
    return ammo.filter(({ weapon }) => (shotsFired > 0 ? weapon === hog.weapon : weapon in TACTICS));
  }

  /** What a what-if doesn't show: crates picked up, ammo spent and shots still to come. */
  #extras(place: Place, weapon: WeaponName, hits: boolean): number {
    const { ammo, shotsFired } = place.view.active!;
    const crates = (cratesIn(this.#home).length - cratesIn(place).length) * CRATE;
    if (shotsFired > 0) return 0;
    const { price = 0, followUp = 0 } = TACTICS[weapon] ?? {};
    const endless = ammo.some((each) => each.weapon === weapon && each.count === null);
    return crates + (hits ? followUp : 0) - (endless ? 0 : price);
  }

  /** The best guess for each weapon and spot, the most promising first. */
  #guesses(places: Place[]): Option[] {
    const best = new Map<unknown, Option>();
    for (const place of places) {
      const scene = this.#sceneAt(place, Math.ceil(this.skill.sweeps / places.length));
      const healed = worthOf(place, this.#clan) - this.#worthNow;
      for (const { weapon } of this.#arsenal(place)) {
        const extras = this.#extras(place, weapon, true);
        for (const idea of TACTICS[weapon]?.ideas(scene) ?? []) {
          const { spot, guess } = idea;
          const key = spot
            ? [weapon, Math.round(spot.x / SAME_SPOT_PX), Math.round(spot.y / SAME_SPOT_PX)].join()
            : idea;
          const gain = healed + guess + extras;
          if (gain <= (best.get(key)?.gain ?? -Infinity)) continue;
          best.set(key, { place, attack: { type: 'attack', weapon, ...idea.attack }, gain });
        }
      }
    }
    return [...best.values()].sort(byGain);
  }

  #try(place: Place, attack: Attack, tieBreak = 0): Option {
    try {
      const after = place.whatIf(attack);
      const worth = worthOf(after, this.#clan);
      const extras = this.#extras(place, attack.weapon, worth > worthOf(place, this.#clan));
      return { place, attack, after, gain: worth - this.#worthNow + extras + tieBreak };
    } catch (thrown) {
      // A script may forbid what the view seems to allow.
      if (thrown instanceof IllegalChoice) return { place, attack, gain: -Infinity };
      throw thrown;
    }
  }

  #tryBest(places: Place[]): Option[] {
    const guesses = this.#guesses(places);
    const tried: Option[] = [];
    for (const { place, attack, gain } of guesses.slice(0, this.skill.trials)) {
      const lead = Math.max(...tried.map((option) => option.gain));
      // A miss is only worth one try, while any hit may turn out to drown its victim.
      if (lead >= Math.max(gain, this.skill.content) || (gain < WORTHWHILE && lead >= 0)) break;
      tried.push(this.#try(place, attack, clamp(gain, 0, WORTHWHILE - 1)));
    }
    return tried.sort(byGain);
  }

  /** Shots in the enemy's general direction, which find out what a script has made of a weapon. */
  #experiment(places: Place[]): Option[] {
    const { random } = this.situation;
    const pick = <T>(items: T[]) => items[random.below(items.length)];
    return Array.from({ length: this.skill.trials }).flatMap(() => {
      const place = pick(places)!;
      const [target, ammo] = [pick(this.#sceneAt(place).targets), pick(this.#arsenal(place))];
      if (!target || !ammo) return [];
      const { facingLeft, angle } = aimAlong(target.x - place.x, target.y - place.y);
      const aim = { facingLeft, angle: angle * random.between(0.4, 1), power: random.between(0.4, 1) };
      return this.#try(place, { type: 'attack', weapon: ammo.weapon, ...aim });
    });
  }

  /** With no harm to be done, it closes in, and then digs or stirs things up if that costs nothing. */
  #advance(places: Place[], best: Option | undefined): Choice {
    const { choiceNumber, random, view } = this.situation;
    const { shotsFired, hog } = view.active!;
    const gap = (place: Place) => distance(place, this.#sceneAt(place).targets[0] ?? place);
    const [nearest] = places.toSorted((a, b) => gap(a) - gap(b));
    const headway = nearest ? gap(this.#home) - gap(nearest) : 0;
    if (nearest && headway >= HEADWAY_PX && choiceNumber < 2) return { type: 'go', route: nearest.route };
    // The nearest place may be a dead end, which only a detour leads out of.
    const detour = headway > 0 ? nearest : places[random.below(places.length)];
    if (detour && choiceNumber === 0 && !(best && best.gain > 0)) return { type: 'go', route: detour.route };
    if (best && best.gain >= 0) return this.#deliver(best);
    if (shotsFired > 0) return { type: 'attack', weapon: hog.weapon, angle: 0 };
    if (maySkip(this.#home)) return { type: 'skip' };
    return best && best.gain > -Infinity ? this.#deliver(best) : { type: 'wait', ticks: view.clockTicks };
  }

  /** Of staying and walking either way, what gains most, and then what ends high up and far from the enemy. */
  #retreat(option: Option): Move[] | undefined {
    const { place, attack, gain } = option;
    const stays = !this.skill.retreats || gain < WORTHWHILE || TACTICS[attack.weapon]?.followUp;
    if (attack.retreat || stays) return attack.retreat;
    const { me } = this.#sceneAt(place);
    const safety = ({ after }: Option) => {
      const hog = after?.view.hogs.find(({ id }) => id === me.id);
      if (!after || !hog) return -Infinity;
      const { hogs, waterLine } = after.view;
      const gaps = hogs.filter(({ clan }) => clan !== me.clan).map((enemy) => distance(enemy, hog));
      const room = Math.min(SAFE_HEIGHT_PX, ...gaps) + Math.min(SAFE_HEIGHT_PX, waterLine - hog.y);
      return worthOf(after, me.clan) + room / SAFE_HEIGHT_PX;
    };
    const walks = [-1, 1].map((side) => this.#try(place, { ...attack, retreat: getaways(me.x, side)[0] }));
    return [option, ...walks].reduce((a, b) => (safety(b) > safety(a) ? b : a)).attack.retreat;
  }

  #deliver(option: Option): Attack {
    const { place, attack } = option;
    const { tremor } = this.skill;
    const slip = this.situation.random.between(-tremor, tremor);
    const angle = attack.angle === undefined ? undefined : clamp(attack.angle + slip, 0, ANGLE_DOWN);
    return { ...attack, angle, approach: place.route, retreat: this.#retreat(option) };
  }
}
