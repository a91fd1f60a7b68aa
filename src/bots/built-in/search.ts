/** How a built-in bot chooses: an attack from where it stands, from a better place, or with another hog. */
import type { WeaponName } from '../../match/index.js';
import { ANGLE_DOWN, clamp } from '../../sim/angles.js';
import type { Attack, Choice, Move } from '../choice.js';
import { harmlessChoice } from '../harmless.js';
import type { Place, Situation } from '../strategy.js';
import { Appraisal, byGain, gearsIn, WORTHWHILE, type Effort, type Option } from './appraisal.js';
import { afford, attempt } from './budget.js';
import { getaways } from './close-range.js';
import { TACTICS } from './tactics.js';
import { distance, worthOf } from './worth.js';

export interface Skill extends Effort {
  /** Moves tried in search of a better place. */
  roaming: number;
  /** How far its aim may be off, in units of angle. */
  tremor: number;
  retreats: boolean;
  /** It switches hogs, and boosts its attacks. */
  crafty: boolean;
}

const MAX_CHOICES = 12;
/** Of the effort that is left. The rest is for attacks from the places that it finds. */
const ROAMING_SHARE = 1 / 2;
const CRATE_SIGHT_PX = 350;
/** A smaller gain of ground is not worth another search. */
const HEADWAY_PX = 100;
const SAFE_HEIGHT_PX = 200;
/** With a smaller gain it looks what its other hogs could do, which have to do better by `price`. */
const SWITCH = { belowGain: 45, price: 12, hogs: 3 };
const BOOST_FROM_GAIN = 40;
const TELEPORT = { tries: 3, besidePx: 160, abovePx: 250, radiusPx: 12 };

export class Search {
  readonly #home: Place;
  readonly #appraisal: Appraisal;

  constructor(
    private readonly situation: Situation,
    private readonly skill: Skill,
  ) {
    const { x, y } = this.#active.hog;
    this.#home = { ...situation, x, y, route: [] };
    this.#appraisal = new Appraisal(situation, skill);
  }

  get #active() {
    return this.situation.view.active!;
  }

  #has(wanted: WeaponName): boolean {
    return this.#active.ammo.some(({ weapon }) => weapon === wanted);
  }

  #may(wanted: WeaponName): boolean {
    return this.#active.shotsFired === 0 && this.#has(wanted);
  }

  choose(): Choice {
    const { skill } = this;
    const [home, appraisal] = [this.#home, this.#appraisal];
    // Under some rules attacks don't end a turn, and nor does the clock.
    if (this.situation.choiceNumber >= MAX_CHOICES && this.#may('skip')) return { type: 'skip' };
    const options = appraisal.tryBest([home]);
    const lead = () => options.sort(byGain)[0]?.gain ?? -Infinity;
    const tempted = gearsIn(home, 'case').some((crate) => distance(crate, home) < CRATE_SIGHT_PX);
    const settled = this.#active.shotsFired > 0 || (!tempted && lead() >= skill.content);
    const places = settled
      ? []
      : (afford(home, ROAMING_SHARE, () => home.reachable(skill.roaming, { tools: [] })) ?? []);
    options.push(...appraisal.tryBest(places, lead()));
    if (lead() < SWITCH.belowGain) options.push(...this.#trySwitching(lead()));
    if (lead() <= 0) options.push(...appraisal.experiment([home, ...places]));
    if (lead() < WORTHWHILE) return this.#advance(places, options[0]);
    return this.#boost(options[0]!) ?? this.#deliver(options[0]!);
  }

  #trySwitching(toBeat: number): Option[] {
    const { hog, steering } = this.#active;
    if (!this.skill.crafty || (steering === null && !this.#may('switch'))) return [];
    const mates = this.situation.view.hogs.filter(({ id, team }) => team === hog.team && id !== hog.id);
    const places = mates.slice(0, SWITCH.hogs).flatMap(({ id, x, y }): Place[] => {
      const move: Move = { type: 'switch', toHog: id };
      const after = attempt(this.#home, move);
      return after?.view.active?.hog.id === id ? [{ ...after, x, y, route: [move] }] : [];
    });
    const price = steering === null ? SWITCH.price : 0;
    const options = this.#appraisal.tryBest(places, toBeat);
    return options.map((option) => ({ ...option, gain: option.gain - price }));
  }

  /** A boost keeps the turn, so the attack is found again by the next choice. */
  #boost({ gain }: Option): Attack | undefined {
    const { extraDamage, vampiric } = this.#active;
    if (!this.skill.crafty || gain < BOOST_FROM_GAIN || this.situation.choiceNumber > 1) return undefined;
    if (!extraDamage && this.#may('extradamage')) return { type: 'attack', weapon: 'extradamage' };
    return !vampiric && this.#may('vampiric') ? { type: 'attack', weapon: 'vampiric' } : undefined;
  }

  /** With no harm to be done, it closes in, and then digs or stirs things up if that costs nothing. */
  #advance(places: Place[], best: Option | undefined): Choice {
    const { choiceNumber, random, view } = this.situation;
    const goalFrom = (place: Place) => this.#appraisal.targetsFrom(place)[0] ?? gearsIn(place, 'case')[0];
    const gap = (place: Place) => distance(place, goalFrom(place) ?? place);
    const [nearest] = places.toSorted((a, b) => gap(a) - gap(b));
    const headway = nearest ? gap(this.#home) - gap(nearest) : 0;
    if (nearest && headway >= HEADWAY_PX && choiceNumber < 2) return { type: 'go', route: nearest.route };
    const leap = afford(this.#home, 1, () => this.#teleport());
    if (leap) return leap;
    // The nearest place may be a dead end, which only a detour leads out of.
    const detour = headway > 0 ? nearest : places[random.below(places.length)];
    if (detour && choiceNumber === 0 && !(best && best.gain > 0)) return { type: 'go', route: detour.route };
    if (best && best.gain >= 0) return this.#deliver(best);
    const harmless = harmlessChoice(view);
    return harmless.type === 'wait' && best && best.gain > -Infinity ? this.#deliver(best) : harmless;
  }

  /** To ground near a far enemy, from which the next turn has a better chance. */
  #teleport(): Attack | undefined {
    const { random, trace } = this.situation;
    const [enemy] = this.#appraisal.targetsFrom(this.#home);
    if (!this.#may('teleport') || !enemy || distance(enemy, this.#home) < 2 * TELEPORT.abovePx)
      return undefined;
    for (let tries = 0; tries < TELEPORT.tries; tries++) {
      const x = enemy.x + random.between(-TELEPORT.besidePx, TELEPORT.besidePx);
      const from = { x, y: enemy.y - random.between(0, TELEPORT.abovePx) };
      const ground = trace({ from, dx: 0, dy: 0, radiusPx: TELEPORT.radiusPx });
      if (ground.hit !== 'solid' || ground.ticks <= 1) continue;
      const attack: Attack = { type: 'attack', weapon: 'teleport', target: { x, y: ground.y } };
      if (this.#appraisal.try(this.#home, attack).gain > -WORTHWHILE) return attack;
    }
    return undefined;
  }

  /** Of staying and walking away from the nearest enemy, what gains most, and then what ends high up and far from the enemy. */
  #retreat(option: Option): Move[] | undefined {
    const { place, attack, gain } = option;
    const { followUp, onTheSpot, tries } = TACTICS[attack.weapon] ?? {};
    const stays = !this.skill.retreats || gain < WORTHWHILE || followUp || onTheSpot || tries === 1;
    if (attack.retreat || stays || option.after?.outcome) return attack.retreat;
    const me = place.view.active!.hog;
    const safety = ({ after }: Option) => {
      const hog = after?.view.hogs.find(({ id }) => id === me.id);
      if (!after || !hog) return -Infinity;
      const { hogs, waterLine } = after.view;
      const gaps = hogs.filter(({ clan }) => clan !== me.clan).map((enemy) => distance(enemy, hog));
      const room = Math.min(SAFE_HEIGHT_PX, ...gaps) + Math.min(SAFE_HEIGHT_PX, waterLine - hog.y);
      return worthOf(after, me.clan) + room / SAFE_HEIGHT_PX;
    };
    const threat = this.#appraisal.targetsFrom(place)[0] ?? me;
    const [retreat] = getaways(me.x, threat.x > me.x ? -1 : 1);
    return safety(this.#appraisal.try(place, { ...attack, retreat })) > safety(option) ? retreat : undefined;
  }

  #deliver(option: Option): Choice {
    const { place, attack } = option;
    // A weapon that turned up on the way came by a crate's luck or a script's timing, and may not again.
    const sameHog = place.view.active!.hog.id === this.#active.hog.id;
    if (sameHog && !this.#has(attack.weapon)) return { type: 'go', route: place.route };
    const { tremor } = this.skill;
    const slip = this.situation.random.between(-tremor, tremor);
    const angle = attack.angle === undefined ? undefined : clamp(attack.angle + slip, 0, ANGLE_DOWN);
    return { ...attack, angle, approach: place.route, retreat: this.#retreat(option) };
  }
}
