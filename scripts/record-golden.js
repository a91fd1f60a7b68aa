// Records the replays in test/golden afresh. Run it after an intended change to the open rules.
import fs from 'node:fs';
import { builtInBot, playMatch } from '../dist/rules/bots.js';
import { DataFolders, encodeReplay, Match, Recorder } from '../dist/index.js';
import { WEAPON_NAMES } from '../dist/sim/names.js';
import { Random } from '../dist/sim/random.js';

const folder = new URL('../test/golden/', import.meta.url);
const teams = (count, hogs) => Array.from({ length: count }, () => ({ hogs }));
const withBots = (recorder) =>
  playMatch(
    recorder,
    recorder.match.config.teams.map(() => builtInBot('level3')),
  );

/** Takes every weapon in turn, and presses keys at random with it. */
function withEveryWeapon(recorder) {
  const { match } = recorder;
  const random = new Random('golden');
  const keys = ['attack', 'attack', 'left', 'right', 'up', 'down'];
  for (const weapon of WEAPON_NAMES.slice(1)) {
    const { turn } = match;
    while (match.turn === turn && !match.outcome) recorder.step(100);
    const team = match.activeTeam;
    recorder.input(team, { type: 'weapon', weapon });
    recorder.input(team, { type: 'target', x: 1000 + random.below(2000), y: 700 + random.below(900) });
    while (match.activeTeam === team && team !== null) {
      const key = keys[random.below(keys.length)];
      recorder.input(team, { type: 'press', key });
      recorder.step(random.below(600));
      recorder.input(team, { type: 'release', key });
    }
  }
}

const ammo = Object.fromEntries(WEAPON_NAMES.slice(1).map((name) => [name, { count: 100 }]));
const scheme = { turnTicks: 4000, readyTicks: 0, initialHealth: 1000, suddenDeathRounds: 99 };
const GOLDEN = {
  generated: [{ teams: teams(2, 3) }, withBots],
  summit: [{ map: 'Summit', teams: teams(2, 3) }, withBots],
  tidewater: [{ map: 'Tidewater', teams: teams(3, 2) }, withBots],
  arsenal: [{ teams: teams(4, 8), ammo, scheme }, withEveryWeapon],
};

fs.mkdirSync(folder, { recursive: true });
for (const [name, [settings, play]] of Object.entries(GOLDEN)) {
  const recorder = new Recorder(Match.create({ seed: 'golden', ...settings }, new DataFolders()));
  await play(recorder);
  const replay = recorder.replay();
  fs.writeFileSync(new URL(`${name}.hogreplay`, folder), encodeReplay(replay));
  console.log(`${name}: ${replay.result.turns} turns, ${replay.result.stateHash}`);
}
