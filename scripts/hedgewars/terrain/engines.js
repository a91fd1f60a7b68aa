/** Plays scenarios of one map on either engine. Each gives the land's checksum, and an answer for each id. */
import { consoleOnHedgewars } from '../frontend.js';
import { HEDGEWARS_DATA } from '../installation.js';
import { scriptOf } from './scenarios.js';

const TIMEOUT_SECONDS = 900;
const MAX_TICKS_PER_SCENARIO = 30000;
const SCRIPT = 'Scripts/scenarios.lua';

/** Reads the lines that runner.lua logs. */
function answersIn(lines, list) {
  const answers = Object.fromEntries(list.map(({ id }) => [id, { path: '' }]));
  for (const [kind, id, ...rest] of lines.map((line) => line.split(' '))) {
    const [answer, numbers] = [answers[id], rest.map(Number)];
    if (kind === 'FROM') answer.from = numbers;
    else if (kind === 'PATH') answer.path += rest[0];
    else if (kind === 'TICK') (answer.trace ??= []).push(numbers);
    else if (kind === 'END')
      Object.assign(answer, { how: rest[0], to: numbers.slice(1, 3), damage: numbers[3] });
  }
  const unfinished = list.find(({ id }) => !answers[id].how);
  if (unfinished) throw new Error(`the match ended before ${unfinished.id} did`);
  return { land: lines.find((line) => line.startsWith('LAND ')), answers };
}

export async function onHedgewars(map, list, options = {}) {
  const [source, seed] = [scriptOf(list, options), options.nudge ? '2' : '1'];
  return answersIn(await consoleOnHedgewars({ map, source, seed, timeoutSeconds: TIMEOUT_SECONDS }), list);
}

/** The first argument is hogstep's main module, of whichever build. */
export function onHogstep({ ContentFile, DataFolders, Match }, map, list, options) {
  const [folders, script] = [
    new DataFolders([HEDGEWARS_DATA]),
    new ContentFile(SCRIPT, scriptOf(list, options)),
  ];
  const content = { read: (path) => (path === SCRIPT ? script : folders.read(path)) };
  const lines = [];
  const onEvent = (event) => event.type === 'console' && lines.push(event.text);
  const maxTicks = (list.length + 1) * MAX_TICKS_PER_SCENARIO;
  const match = Match.create({ map, seed: '1', teams: [], scripts: [SCRIPT], maxTicks }, content, {
    onEvent,
  });
  match.step(Infinity);
  if (match.scriptErrors.length > 0) throw new Error(`hogstep: ${JSON.stringify(match.scriptErrors[0])}`);
  return answersIn(lines, list);
}
