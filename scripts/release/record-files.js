// Records the fixtures that need no server: replays, snapshots, seeded matches, packs, a journal and programs.
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { decodeReplay, playReplay } from 'hogstep';
import { describeReplay } from './describe.js';
import { hogstep, hogstepJson, PACKAGE, write, writeJson } from './recording.js';

const words = (text) => text.split(' ');

const REPLAYS = {
  'summit.hogreplay': words('--map Summit --bots level1,level3'),
  'generated.hogreplay': words('--teams 3 --hogs 2 --bots level2'),
};
/** The tests play these again, bots' thinking included, so they are short. */
const MATCHES = [
  words('--map Tidewater --hogs 2 --bots level2,level4 --max-ticks 45000'),
  words('--hogs 1 --teams 3 --bots level1,level3,level5 --max-ticks 35000'),
];

export function recordReplays(seed) {
  fs.cpSync(`${PACKAGE}/test/golden`, 'golden', { recursive: true });
  fs.mkdirSync('replays');
  const [contents, reports] = [{}, {}];
  for (const [name, flags] of Object.entries(REPLAYS)) {
    hogstep('match', ...flags, '--seed', seed, '--save', `replays/${name}`);
    contents[name] = describeReplay(fs.readFileSync(`replays/${name}`));
    reports[name] = hogstepJson('replay', `replays/${name}`);
  }
  writeJson('replays/expected.json', { contents, reports });
}

/** A snapshot has the name of the replay in whose middle it was taken. */
export function recordSnapshot() {
  const replay = decodeReplay(fs.readFileSync('replays/summit.hogreplay'));
  write('snapshots/summit.hogsnapshot', playReplay(replay, { toTick: replay.result.ticks >> 1 }).snapshot());
}

export function recordMatches(seed) {
  const commands = MATCHES.map((flags) => [...flags, '--seed', seed]);
  writeJson(
    'matches.json',
    commands.map((flags) => ({ flags, report: hogstepJson('match', ...flags) })),
  );
}

/** The pack's sources are those of the release before. Its lock and its `.hwp` are made anew. */
export function recordPacks(previous) {
  const knoll = 'packs/data/Maps/Knoll';
  fs.cpSync(`${previous}/packs`, 'packs', { recursive: true, filter: (file) => !file.endsWith('.hwp') });
  // Without a lock the newest herald would be chosen, and the tests need a lock that holds an older one back.
  fs.rmSync(`${knoll}/pack.lock`);
  fs.rmSync('packs/data/Packs/herald-1.3', { recursive: true });
  const { dependencies } = hogstepJson('pack', knoll, '--data', 'packs/data', '--out', 'packs/hosted');
  fs.cpSync(`${previous}/packs/data/Packs/herald-1.3`, 'packs/data/Packs/herald-1.3', { recursive: true });
  const { config } = JSON.parse(fs.readFileSync('packs/expected.json', 'utf8'));
  writeJson('packs/expected.json', { dependencies, config });
}

/** The example bots, and the SDK as one module that needs nothing else. */
export async function recordPrograms() {
  fs.cpSync(`${PACKAGE}/examples/bots/gunner.ts`, 'programs/module-bot.ts');
  fs.cpSync(`${PACKAGE}/examples/bots/gunner.py`, 'programs/process-bot.py');
  const { outputFiles } = await build({
    stdin: {
      contents: "export * from 'hogstep/client'; export { builtInBot } from 'hogstep/bots';",
      resolveDir: PACKAGE,
    },
    bundle: true,
    platform: 'node',
    format: 'esm',
    minify: true,
    write: false,
    // It is only used in rooms of its own version.
    external: ['../../rules/*'],
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
    },
  });
  write('sdk.mjs.gz', gzipSync(outputFiles[0].contents, { level: 9 }));
}

/** A journal that has two games of four. */
export function recordTournament(seed) {
  const flags = words(`--bots programs/module-bot.ts,level5 --map Summit --hogs 1 --seed ${seed}`);
  flags.push(...words('--max-ticks 60000 --workers 1'));
  fs.mkdirSync('tournament');
  const { games } = hogstepJson('tournament', ...flags, '--games', 2, '--resume', 'tournament/half.jsonl');
  writeJson('tournament/expected.json', { flags: [...flags, '--games', '4'], playedGames: games });
}
