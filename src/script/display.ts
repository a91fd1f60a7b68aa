/** What scripts have put on show. It is state, so that a client that joins late sees it too. */
import type { MissionPanel, VisualGear, WeaponTexts } from '../sim/events.js';

const NORMAL_ZOOM = 2;

export interface Display {
  /** The mission panel, which players can call back after `endTick`. */
  mission: (MissionPanel & { endTick: number }) | null;
  goals: string;
  weaponTexts: WeaponTexts[];
  cinematic: boolean;
  zoom: number;
  mutedSounds: number[];
  /** In order of id. */
  visualGears: VisualGear[];
  nextVisualGearId: number;
  /** No visual gear runs out before this tick. Null if none ever does. */
  expiryTick: number | null;
}

export const blankDisplay = (): Display => ({
  mission: null,
  goals: '',
  weaponTexts: [],
  cinematic: false,
  zoom: NORMAL_ZOOM,
  mutedSounds: [],
  visualGears: [],
  nextVisualGearId: 1,
  expiryTick: null,
});
