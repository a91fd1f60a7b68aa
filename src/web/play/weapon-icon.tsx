import { useLayoutEffect, useRef } from 'preact/hooks';
import type { MatchView, WeaponName } from '../../client/index.js';
import { describeWeapon } from '../../client/index.js';
import { WEAPON_ART } from '../../picture/art/weapons.js';
import { icon } from '../canvas-surface.js';

export function WeaponIcon({ weapon }: { weapon: WeaponName }) {
  const place = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => place.current!.replaceChildren(icon(WEAPON_ART[weapon])), [weapon]);
  return <span ref={place} class="weapon-icon" aria-hidden="true" />;
}

/** A weapon's name and description, in a script's words where it has its own. */
export function weaponWords(view: MatchView, weapon: WeaponName): { title: string; description: string } {
  const own = view.display.weaponTexts.find((texts) => texts.weapon === weapon);
  const usual = describeWeapon(weapon);
  const description = [own?.caption, own?.description || usual?.description, own?.appendix];
  return {
    title: own?.name || (usual?.title ?? 'No weapon'),
    description: description.filter(Boolean).join('|').replaceAll('`', ''),
  };
}
