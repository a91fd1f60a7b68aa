/** What a script asks of a hog through its messages, and the hog does in its next step. */
import { whyUnusable } from '../ammo.js';
import { Ammo, Message, State, TAUNTS } from '../names.js';
import type { Hog } from '../state.js';
import type { World } from '../world.js';
import { forgoShots, selectWeapon, whyCommitted } from './attack.js';

export const REQUESTS = Message.Weapon | Message.Animate;

export function meetRequests(world: World, hog: Hog): void {
  const { message } = hog;
  hog.message &= ~REQUESTS;
  const taunt = TAUNTS[hog.tag];
  if (message & Message.Animate && taunt) world.emit({ type: 'taunt', hog: hog.id, taunt });
  const ammo = hog.hog.wantedWeapon;
  if (!(message & Message.Weapon) || !(hog.state & State.HHDriven)) return;
  if (whyCommitted(world, hog) && (ammo === hog.hog.weapon || !forgoShots(world, hog))) return;
  selectWeapon(world, hog, whyUnusable(world, hog, ammo) ? Ammo.Nothing : ammo);
}
