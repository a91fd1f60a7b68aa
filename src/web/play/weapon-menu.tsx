import { useSignal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { MatchView, WeaponName } from '../../client/index.js';
import { keyLabel, type Action } from './controls/actions.js';
import { ScriptText } from './script-text.js';
import { WeaponIcon, weaponWords } from './weapon-icon.js';

/**
 * The weapons that can be used in this turn, in the rows that the slots' keys cycle through. The description has
 * a fixed size, so that pointing at an icon never moves one.
 */
export function WeaponMenu({ view, choose }: { view: MatchView; choose: (weapon: WeaponName) => void }) {
  const { ammo, hog } = view.active!;
  const pointed = useSignal(hog.weapon);
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const find = (selector: string) => menu.current!.querySelector<HTMLElement>(selector);
    (find('[aria-pressed=true]') ?? find('button'))?.focus();
  }, []);
  const slots = [...new Set(ammo.map(({ slot }) => slot))].sort((a, b) => a - b);
  const { title, description } = weaponWords(view, pointed.value);
  return (
    <div ref={menu} class="armoury panel" role="group" aria-label="Weapons">
      <div class="slots">
        {slots.map((slot) => (
          <div key={slot}>
            <kbd>{keyLabel(`slot${slot}` as Action)}</kbd>
            {ammo
              .filter((each) => each.slot === slot)
              .map(({ weapon, count }) => (
                <button
                  key={weapon}
                  type="button"
                  name={weapon}
                  aria-label={`${weaponWords(view, weapon).title}${count === null ? '' : `, ${count}`}`}
                  aria-pressed={weapon === hog.weapon}
                  onClick={() => choose(weapon)}
                  onPointerEnter={() => (pointed.value = weapon)}
                  onFocus={() => (pointed.value = weapon)}
                >
                  <WeaponIcon weapon={weapon} />
                  {count !== null && <small>{count}</small>}
                </button>
              ))}
          </div>
        ))}
      </div>
      <div class="about">
        <div>
          <b>{title}</b>
          <ScriptText text={ammo.length > 0 ? description : 'There is none to be had in this turn.'} />
        </div>
      </div>
    </div>
  );
}
