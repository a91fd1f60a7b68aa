import type { AmmoView, MatchView, WeaponName } from '../../client/index.js';
import { WEAPON_ART } from '../../picture/art/weapons.js';
import { icon } from '../canvas-surface.js';
import { el, fill } from '../dom.js';
import { weaponWords } from './hud.js';

/** The weapons that can be used in this turn, in the rows that F1 to F10 cycle through. */
export class WeaponMenu {
  readonly element = el('div.armoury.panel', { hidden: true });

  constructor(private readonly choose: (weapon: WeaponName) => void) {}

  toggle(view: MatchView): void {
    if (!this.element.hidden || !view.active) return this.close();
    const { ammo, hog } = view.active;
    const about = el('div.about');
    const describe = (weapon: WeaponName) => {
      const { title, description } = weaponWords(view, weapon);
      fill(about, el('b', {}, title), el('small', {}, description));
    };
    const cell = ({ weapon, count }: AmmoView) => {
      const onclick = () => {
        this.close();
        this.choose(weapon);
      };
      const labels = {
        name: weapon,
        ariaLabel: weaponWords(view, weapon).title,
        ariaPressed: `${weapon === hog.weapon}`,
      };
      const properties = { ...labels, onclick, onpointerenter: () => describe(weapon) };
      return el(
        'button',
        properties,
        icon(WEAPON_ART[weapon]),
        count !== null && el('small', {}, `${count}`),
      );
    };
    const slots = [...new Set(ammo.map(({ slot }) => slot))].sort((a, b) => a - b);
    const rows = slots.map((slot) =>
      el('div.row', {}, el('kbd', {}, `F${slot}`), ...ammo.filter((each) => each.slot === slot).map(cell)),
    );
    if (hog.weapon !== 'nothing') describe(hog.weapon);
    else fill(about, el('b', {}, 'Choose a weapon'), el('small', {}, 'Point at one to see what it does.'));
    fill(this.element, el('div', {}, ...rows), about);
    this.element.hidden = false;
  }

  close(): void {
    this.element.hidden = true;
  }
}
