/** The numbering of ammo, gears and flags. The Lua API fixes every value. */

function numbered<const Name extends string>(names: readonly Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, index])) as Record<Name, number>;
}

function bits<const Name extends string>(names: readonly (Name | null)[]): Record<Name, number> {
  const entries = names.flatMap((name, index) => (name === null ? [] : [[name, 1 << index]]));
  return Object.fromEntries(entries) as Record<Name, number>;
}

/** Outside Lua, a thing goes by its Lua name in lower case, without the prefix. */
function publicNames<Name extends string>(table: Record<Name, number>): Lowercase<Name>[] {
  return Object.keys(table).map((name) => name.toLowerCase() as Lowercase<Name>);
}

// prettier-ignore
export const Ammo = numbered([
  'Nothing', 'Grenade', 'ClusterBomb', 'Bazooka', 'Bee', 'Shotgun', 'PickHammer', 'Skip', 'Rope', 'Mine',
  'DEagle', 'Dynamite', 'FirePunch', 'Whip', 'BaseballBat', 'Parachute', 'AirAttack', 'MineStrike',
  'BlowTorch', 'Girder', 'Teleport', 'Switch', 'Mortar', 'Kamikaze', 'Cake', 'Seduction', 'Watermelon',
  'HellishBomb', 'Napalm', 'Drill', 'Ballgun', 'RCPlane', 'LowGravity', 'ExtraDamage', 'Invulnerable',
  'ExtraTime', 'LaserSight', 'Vampiric', 'SniperRifle', 'Jetpack', 'Molotov', 'Birdy', 'PortalGun', 'Piano',
  'GasBomb', 'SineGun', 'Flamethrower', 'SMine', 'Hammer', 'Resurrector', 'DrillStrike', 'Snowball',
  'Tardis', 'LandGun', 'IceGun', 'Knife', 'Rubber', 'AirMine', 'Creeper', 'Minigun',
]);
export const WEAPON_NAMES = publicNames(Ammo);
export type WeaponName = (typeof WEAPON_NAMES)[number];

// prettier-ignore
export const GearType = numbered([
  'Flame', 'Hedgehog', 'Mine', 'Case', 'AirMine', 'Explosives', 'Grenade', 'Shell', 'Grave', 'Bee',
  'ShotgunShot', 'PickHammer', 'Rope', 'DEagleShot', 'Dynamite', 'ClusterBomb', 'Cluster', 'Shover',
  'FirePunch', 'ATStartGame', 'ATFinishGame', 'Parachute', 'AirAttack', 'AirBomb', 'BlowTorch', 'Girder',
  'Teleport', 'Switcher', 'Target', 'Mortar', 'Whip', 'Kamikaze', 'Cake', 'Seduction', 'Watermelon',
  'MelonPiece', 'HellishBomb', 'WaterUp', 'Drill', 'BallGun', 'Ball', 'RCPlane', 'SniperRifleShot',
  'Jetpack', 'Molotov', 'Birdy', 'Egg', 'Portal', 'Piano', 'GasBomb', 'SineGunShot', 'Flamethrower', 'SMine',
  'PoisonCloud', 'Hammer', 'HammerHit', 'Resurrector', 'NapalmBomb', 'Snowball', 'Flake', 'LandGun',
  'Tardis', 'IceGun', 'AddAmmo', 'GenericFaller', 'Knife', 'Creeper', 'Minigun', 'MinigunBullet',
]);
export const GEAR_NAMES = publicNames(GearType);
export type GearName = (typeof GEAR_NAMES)[number];

// prettier-ignore
export const Flag = bits([
  'OneClanMode', 'MultiWeapon', 'SolidLand', 'Border', 'DivideTeams', 'LowGravity', 'LaserSight',
  'Invulnerable', 'ResetHealth', 'Vampiric', 'Karma', 'Artillery', 'SwitchHog', 'RandomOrder', 'King',
  'PlaceHog', 'SharedAmmo', 'DisableGirders', 'DisableLandObjects', 'AISurvival', 'InfAttack', 'ResetWeps',
  'PerHogAmmo', 'DisableWind', 'MoreWind', 'TagTeam', 'BottomBorder', 'ShoppaBorder',
]);
export const FLAG_NAMES = publicNames(Flag);
export type FlagName = (typeof FLAG_NAMES)[number];

// prettier-ignore
export const State = bits([
  'Drowning', 'HHDriven', 'Moving', 'Attacked', 'Attacking', 'Collision', 'ChooseTarget', null, 'HHJumping',
  'tmpFlag', null, 'HHThinking', 'NoDamage', 'HHHJump', 'Animation', 'HHDeath', 'Winner', 'Wait',
  'NotKickable', 'Loser', 'HHGone', 'Invisible', 'Submersible', 'Frozen', 'NoGravity',
]);

// prettier-ignore
export const Message = bits([
  'Left', 'Right', 'Up', 'Down', 'Switch', 'Attack', 'LJump', 'HJump', 'Destroy', 'Slot', 'Weapon', 'Timer',
  'Animate', 'Precise',
]);

// prettier-ignore
export const Effect = numbered(['Invulnerable', 'Resurrectable', 'Poisoned', 'Resurrected', 'Frozen', 'Artillery']);

// prettier-ignore
export const Blast = bits([
  null, 'AutoSound', 'NoDamage', 'DoNotTouchHH', 'DontDraw', 'NoGfx', 'Poisoned', 'DoNotTouchAny', 'ForceDraw',
]);

export const Generator = numbered(['Random', 'Maze', 'Perlin', 'Drawn', 'Forts']);

export const WorldEdge = numbered(['None', 'Wrap', 'Bounce', 'Sea', 'Sky']);

export const TAUNTS = ['rollup', 'sad', 'wave', 'hurrah', 'lemonade', 'shrug', 'juggle'] as const;

/** What a gear's collision mask can name. */
export const Obstacle = { hog: 0x0f, object: 0x70, crateOrCurrentHog: 0x80, land: 0xff00, all: 0xffff };

/** The name that goes with a number in one of the tables above, for error messages. */
export function nameIn(table: Record<string, number>, value: number): string | undefined {
  return Object.keys(table).find((name) => table[name] === value);
}
