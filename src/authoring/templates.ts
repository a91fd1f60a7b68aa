/** What `hogstep new` starts each kind of thing with. */
import { encode } from 'fast-png';
import { editorFiles } from './lua-definitions.js';

export interface Template {
  /** @param name That of its folder. */
  files(name: string, packName: string): Record<string, string | Uint8Array>;
  /** The arguments of commands to try next. */
  next(folder: string, name: string): string[][];
}

function hills(): Uint8Array {
  const [width, height] = [2048, 1024];
  const data = new Uint8Array(width * height * 4);
  for (let x = 0; x < width; x++) {
    const rise = Math.min(x, width - 1 - x, 240) / 240;
    const top = height - Math.round(rise * (360 + 90 * Math.cos((x - 1024) / 130) + 24 * Math.sin(x / 53)));
    for (let y = top; y < height; y++)
      data.set(y < top + 14 ? [88, 160, 64, 255] : [134, 96, 62, 255], (y * width + x) * 4);
  }
  return encode({ width, height, data });
}

const pack = (packName: string, more = '') => ({
  'pack.toml': `[package]
name = "${packName}"
version = "0.1.0"

[dependencies]
# tides = "1.2"
# weather = { path = "../weather" }
${more}`,
  '.gitignore': '/dist\n',
  ...editorFiles(),
});

const PROFILES = `
[profile.quick]
scheme = { turnTicks = 20000, initialHealth = 60 }

[profile.moon]
inherits = "quick"
flags = ["lowgravity"]
`;

const mapScript = (title: string) => `-- Every third turn, a health crate appears over the middle of the map.
local turns = 0

function onGameInit()
  MinesNum = 2
end

function onGameStart()
  ShowMission(${title}, "Last clan standing", "A crate comes every third turn.", 0, 0)
end

function onNewTurn()
  turns = turns + 1
  if turns % 3 == 0 then
    SpawnHealthCrate(div(LAND_WIDTH, 2), TopY + 100, 30)
    AddCaption("Supplies!")
  end
end
`;

const missionScript = (title: string) => `-- The player's hog has to knock out a sentry.
local hero, sentry

function onGameInit()
  Map = ""
  MapGen = mgDrawn
  MinesNum, Explosives, CaseFreq = 0, 0, 0
  EnableGameFlags(gfDisableLandObjects, gfDisableGirders)
  -- One thick stroke is the land.
  AddPoint(1400, 1800, 40)
  AddPoint(2700, 1800)
  FlushPoints()

  AddMissionTeam(-1)
  hero = AddMissionHog(100)
  SetGearPosition(hero, 1750, 1580)

  AddTeam("Sentries", -2, "Simple", "Island", "Default")
  sentry = AddHog("Sentry", 5, 60, "NoHat")
  SetGearPosition(sentry, 2300, 1580)
end

function onAmmoStoreInit()
  SetAmmo(amBazooka, 9, 0, 0, 0)
  SetAmmo(amGrenade, 3, 0, 0, 0)
  SetAmmo(amSkip, 9, 0, 0, 0)
end

function onGameStart()
  ShowMission(${title}, "Mission", "Knock out the sentry.", 1, 0)
end

function onGearDelete(gear)
  if gear == sentry and GetHealth(hero) then SaveMissionVar("Won", "true") end
end
`;

const libraryScript = (
  name: string,
) => `-- A map that depends on this pack loads it with HedgewarsScriptLoad("/Scripts/${name}.lua").

function AnnounceRound()
  AddCaption("Round " .. (TotalRounds + 1))
end
`;

const BOT = `import { StrategyAdapter, type Attack, type Situation } from 'hogstep/bots';

/** Traces some bazooka shots, and fires the one that lands nearest an enemy. */
export default class Bot extends StrategyAdapter {
  override play({ view, random, trace }: Situation): Attack | undefined {
    if (!view.active?.ammo.some(({ weapon }) => weapon === 'bazooka')) return undefined;
    const me = view.active.hog;
    let best: { attack: Attack; miss: number } | undefined;
    for (let tries = 0; tries < 300; tries++) {
      const aim = { facingLeft: tries % 2 === 0, angle: random.below(1200), power: random.between(0.3, 1) };
      const { x, y } = trace({ ...aim, windy: true });
      if (Math.hypot(me.x - x, me.y - y) < 100) continue;
      for (const enemy of view.hogs.filter(({ clan }) => clan !== me.clan)) {
        const miss = Math.hypot(enemy.x - x, enemy.y - y);
        if (!best || miss < best.miss) best = { attack: { type: 'attack', weapon: 'bazooka', ...aim }, miss };
      }
    }
    // With no choice, the turn is passed.
    return best?.attack;
  }
}
`;

export const TEMPLATES: Readonly<Record<string, Template>> = {
  map: {
    files: (name, packName) => ({
      'map.png': hills(),
      'map.cfg': 'Meadow\n18\n',
      'map.lua': mapScript(JSON.stringify(name)),
      'desc.txt': 'en=Rolling hills, with supplies in the middle.\n',
      ...pack(packName, PROFILES),
    }),
    next: (folder) => [
      ['check', folder],
      ['match', '--map', folder],
    ],
  },
  mission: {
    files: (name, packName) => ({
      [`Missions/Scenario/${name}.lua`]: missionScript(JSON.stringify(name)),
      ...pack(packName),
    }),
    next: (folder, name) => [
      ['check', folder],
      ['match', '--teams', '0', '--script', `${folder}/Missions/Scenario/${name}.lua`],
    ],
  },
  library: {
    files: (name, packName) => ({ [`Scripts/${name}.lua`]: libraryScript(name), ...pack(packName) }),
    next: (folder) => [['check', folder]],
  },
  bot: {
    files: () => ({ 'bot.ts': BOT }),
    next: (folder) => [['match', '--bots', `${folder}/bot.ts,level5`]],
  },
};
