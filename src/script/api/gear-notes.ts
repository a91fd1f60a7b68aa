/** What GetGearValues gives for the values that only Hedgewars' sound and graphics use. */
import { GearType } from '../../sim/names.js';
import type { Gear } from '../../sim/state.js';
import type { World } from '../../sim/world.js';
import { SOUNDS } from '../presentation-names.js';

type TypeName = keyof typeof GearType;

function byType<T>(table: Partial<Record<TypeName, T>>): ReadonlyMap<number, T> {
  return new Map(Object.entries(table).map(([name, value]) => [GearType[name as TypeName], value]));
}

// prettier-ignore
const IMPACT_SOUNDS = byType({
  AirMine: 'AirMineImpact', Ball: 'GrenadeImpact', Case: 'CaseImpact', ClusterBomb: 'GrenadeImpact',
  Creeper: 'AirMineImpact', Explosives: 'GrenadeImpact', GasBomb: 'GrenadeImpact', Grave: 'GraveImpact',
  Grenade: 'GrenadeImpact', HellishBomb: 'HellishImpact1', Knife: 'KnifeImpact', Mine: 'MineImpact',
  Portal: 'MelonImpact', Snowball: 'MudballImpact', Target: 'GrenadeImpact', Watermelon: 'MelonImpact',
});
/** One by default, for a gear that has a sound. */
const SOUND_COUNTS = byType({ HellishBomb: 4, Knife: 0 });

const WHITE = 0xffffffff;
const TINTS = byType({ PoisonCloud: 0xc0c000c0, Resurrector: 0xf5db35ff, Rope: 0xd8d8d8ff });

function tintOf({ roster, turn }: World, { type }: Gear): number {
  if (type !== GearType.RCPlane && type !== GearType.AirAttack) return TINTS.get(type) ?? WHITE;
  const clan = roster.clans[roster.teams[turn.team]?.clan ?? -1];
  return clan ? (clan.color << 8) | 0xff : WHITE;
}

export function stockNotes(world: World, gear: Gear): Record<string, number> {
  const sound = IMPACT_SOUNDS.get(gear.type);
  return {
    impactSound: sound ? SOUNDS.indexOf(sound) : 0,
    impactSounds: SOUND_COUNTS.get(gear.type) ?? (sound ? 1 : 0),
    dirAngle: gear.type === GearType.Cake ? -90 : 0,
    tint: tintOf(world, gear),
  };
}
