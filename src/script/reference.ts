/** What the Lua reference says of handlers and variables. A function's entry is in its declaration. */
import type { Signal } from '../sim/events.js';

interface Entry {
  doc: string;
  /** How it is known to differ from Hedgewars. */
  differs?: string;
}

const pressed = (key: string) => ({ doc: `The player has pressed ${key}.` });
const released = (key: string) => ({ doc: `The player has released ${key}.` });

// prettier-ignore
export const HANDLER_DOCS: Readonly<Record<Signal, Entry & { takes?: string }>> = {
  Parameters: { doc: 'The first call, once `ScriptParam` is set. A mission gets it only if it has a parameter.' },
  PreviewInit: { doc: 'Runs in place of onGameInit when only the land is wanted, for a preview.' },
  GameInit: { doc: 'The time to change settings, draw land and add teams. If it chooses a `Map` that has a `map.lua`, that is then run among the same globals.' },
  AmmoStoreInit: { doc: 'The time for SetAmmo. A script that has this handler starts from no ammo at all.' },
  NewAmmoStore: { takes: 'team, hog', doc: 'The same for each store: `hog` is -1 unless each has its own, and with `gfSharedAmmo` `team` is the clan.' },
  SpecialPoint: { takes: 'x, y, flags', doc: 'A point of a drawn map that comes before its first stroke.' },
  GameStart: { doc: 'Land and hogs are in place.' },
  GameTick: { doc: 'Every tick. It keeps the match from jumping over quiet stretches.' },
  GameTick20: { doc: 'Every 20th tick.' },
  NewTurn: { doc: 'A turn has begun.' },
  SkipTurn: { doc: 'The hog has skipped its turn.' },
  EndTurn: { doc: 'The turn is over and all is at rest. Damage is yet to be taken from health.' },
  SuddenDeath: { doc: 'Sudden death begins.' },
  CaseDrop: { takes: 'gear', doc: 'The moment between turns when a crate may come. Nil if none did.' },
  GameResult: { takes: 'clan', doc: 'A clan has won, or it is -1 for a draw. EndGame does not call it.' },
  AchievementsDeclaration: { doc: 'Follows onGameResult.' },
  GearAdd: { takes: 'gear', doc: 'A gear has come about.', differs: 'A hog has its name already, which scripts written for hogstep count on. A match has none of the invisible `gtGenericFaller` gears that only stir the random numbers of Hedgewars, and would let no tick be skipped. So ids differ.' },
  GearDelete: { takes: 'gear', doc: 'A gear is about to go, and can still be read. A crate that was collected has the message `gmDestroy`.' },
  GearDamage: { takes: 'gear, damage', doc: 'A gear was hurt. Drowning does not count.' },
  GearResurrect: { takes: 'gear, visualGear', doc: 'A hog has come back through `heResurrectable` or `gfAISurvival`, in a puff of smoke.' },
  GearWaterSkip: { takes: 'gear', doc: 'A gear has bounced off the water.' },
  HogAttack: { takes: 'ammoType', doc: 'A weapon was fired, or the attack key came to nothing, as with `amNothing` in hand.' },
  UsedAmmo: { takes: 'ammoType', doc: 'A round of a weapon is used up. For one with shots left, that is just before the next turn.' },
  HogSwitch: { takes: 'oldHog', doc: 'The player has chosen another hog.' },
  HogHide: { takes: 'hog', doc: 'A hog is about to be hidden.' },
  HogRestore: { takes: 'hog', doc: 'A hidden hog is back.' },
  SpritePlacement: { takes: 'sprite, x, y', doc: 'A sprite was made into land.' },
  GirderPlacement: { takes: 'frame, x, y', doc: 'Follows that for a girder.' },
  RubberPlacement: { takes: 'frame, x, y', doc: 'Follows that for rubber.' },
  VisualGearAdd: { takes: 'visualGear', doc: 'A script has added a visual gear.', differs: "Of the game's own, only the smoke of a resurrection is heard of. Each client makes the others for itself, so lockstep can't let them reach a script." },
  VisualGearDelete: { takes: 'visualGear', doc: 'A visual gear is about to go.' },
  Left: pressed('left'), Right: pressed('right'), Up: pressed('up'), Down: pressed('down'),
  Attack: pressed('attack'), Precise: pressed('precise'),
  LeftUp: released('left'), RightUp: released('right'), UpUp: released('up'), DownUp: released('down'),
  AttackUp: released('attack'), PreciseUp: released('precise'),
  LJump: pressed('long jump'), HJump: pressed('high jump'), Switch: pressed('switch'),
  SetWeapon: { takes: 'ammoType', doc: 'A weapon was chosen.', differs: "A player's choice of one that can't be used is rejected, and not heard, since a rejected input must change nothing." },
  Slot: { takes: 'slot', doc: 'The key of a slot was pressed. Slots count from 0 here.' },
  Timer: { takes: 'seconds', doc: 'A fuse or bounciness key was pressed.' },
  Taunt: { takes: 'taunt', doc: 'The player has chosen a taunt, from 0 to 6.' },
  ScreenResize: { doc: 'The screen has changed its size.', differs: 'It is never called, as all peers must see the same screen.' },
};

// prettier-ignore
export const VARIABLE_DOCS: readonly (Entry & { names: readonly string[] })[] = [
  { names: ['GameTime', 'TurnTimeLeft', 'ReadyTimeLeft'], doc: 'In ticks of 1 ms. Like the next four, they are set before each handler. What a handler assigns to one of the two clocks takes effect when it returns. Assigning to the others does nothing.' },
  { names: ['TotalRounds'], doc: 'Whole rounds played, or -1 before the first turn.' },
  { names: ['CurrentHedgehog'], doc: 'The hog that plays or played last. Nil if it is gone.' },
  { names: ['WaterLine'], doc: 'The y of the surface.' },
  { names: ['TeamsCount', 'ClansCount'], doc: 'Those that have left count too.', differs: 'They are set before onGameStart as well, which scripts written for hogstep count on.' },
  { names: ['CursorX', 'CursorY'], doc: 'The target that the player has chosen for the weapon in hand, or `NO_CURSOR`.', differs: "They don't follow the pointer, which only one peer knows." },
  { names: ['LAND_WIDTH', 'LAND_HEIGHT', 'LeftX', 'RightX', 'TopY'], doc: 'The size of the land and the part that is played in, from onAmmoStoreInit on.' },
  { names: ['LandDigest'], doc: 'A fingerprint of the land at the start.', differs: "It is hogstep's own, as the two engines store land differently. So Hedgewars' scripts recognise none of their official challenges." },
  { names: ['ScriptParam'], doc: 'The setting `scriptParam`, or if that is empty the parameter that comes with the scheme.' },
  { names: ['AmmoTypeMax'], doc: 'The highest ammo type.' },
  { names: ['LOCALE', 'INTERFACE', 'ScreenWidth', 'ScreenHeight'], doc: 'Language, kind of device and screen.', differs: 'They are "en", "desktop", 1024 and 768, as all peers must run a script alike.' },
  { names: ['Map', 'Theme', 'Seed', 'TemplateFilter', 'TemplateNumber'], doc: 'onGameInit can set them to choose the land. With an empty `Map` it is generated.', differs: "`Seed` seeds only the land, so that a script can't make the winds foreseeable. Generated land is of the same kind but not the same shape, as the generators and their templates are hogstep's own." },
  { names: ['Goals'], doc: 'onGameInit can set it to lines for the mission panel, divided by `|`.' },
];

/** Each gives its reason. */
export const GENERAL_DIFFERENCES: readonly string[] = [
  'Scripts have a budget of fuel and memory, and a match that exceeds it is aborted, so that no script can stall a server. For the same reason, names are cut at 255 bytes and other texts at 16,384.',
  '`dofile`, `loadfile`, `newproxy`, `string.dump` and compiled chunks raise an error, as they lead out of the sandbox. `print` writes to the console.',
  "Each script of a match has its own globals, so that any can be [stacked](handlers.md). A style on a scripted map therefore runs beside the map's script, where in Hedgewars it replaces those handlers that both have.",
  "Random numbers differ, and with them the places of hogs, mines, barrels and crates: the generator is hogstep's own, and a room keeps it from being foretold. `math.random` is the same on every peer, as lockstep needs.",
  "Counters that only drive Hedgewars' pictures stay at 0, such as the `Pos` of a hog. Each client animates for itself, and a hog that counted frames could not sleep.",
];
