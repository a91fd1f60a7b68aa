import { Bundle } from '../content/bundle.js';
import { ContentFile, type ContentSource } from '../content/file.js';
import { HogstepError } from '../encoding/errors.js';
import { encodeReplay, Recorder, summarise, type Match } from '../match/index.js';
import { playNamed } from '../node/bots/play-named.js';
import { playersNamed } from '../node/bots/players.js';
import { DataFolders } from '../node/folders/data-folders.js';
import { rulesFor } from '../rules/index.js';
import type { AnyContent, ContentPlaces, GameJob, GameOutcome, GameResult } from './game.js';

export function foldersAt({ data, maps, scripts }: ContentPlaces): DataFolders {
  const folders = new DataFolders(data);
  for (const map of maps) folders.addMap(map);
  for (const script of scripts) folders.addScript(script);
  return folders;
}

const sourceOf = (content: AnyContent): ContentSource =>
  'files' in content
    ? new Bundle(content.files.map(({ path, bytes }) => new ContentFile(path, bytes)))
    : foldersAt(content);

/** The two teams that are not a script's own bots. */
function seatsIn(match: Match): { team: number; clan: number }[] {
  const seats = match
    .view()
    .teams.flatMap(({ botLevel, clan }, team) => (botLevel === 0 ? { team, clan } : []));
  if (seats.length === 2 && seats[0]!.clan !== seats[1]!.clan) return seats;
  const found = match.scriptErrors[0] ?? `this match has ${seats.length} seat(s)`;
  throw new HogstepError('bad_config', `a tournament needs two seats in different clans: ${found}`);
}

function netDamageOf({ turnResults }: Match, clan: number): number {
  const losses = turnResults
    .filter((turn) => turn.clan === clan)
    .flatMap(({ before, after }) =>
      before.map((health, each) => (health - (after[each] ?? 0)) * (each === clan ? -1 : 1)),
    );
  return losses.reduce((sum, loss) => sum + loss, 0);
}

async function play(job: GameJob<AnyContent>, source: ContentSource): Promise<GameOutcome> {
  const match = rulesFor(job.rules).create(job.settings, source);
  const recorder = job.wantsReplay ? new Recorder(match) : undefined;
  const seats = seatsIn(match);
  const names = match.view().teams.map(({ botLevel }) => `level${botLevel}`);
  seats.forEach(({ team }, seat) => (names[team] = job.bots[seat]!));
  const faults = names.map((): string[] => []);
  await playNamed(recorder ?? match, names, job.limits, (team, message) => faults[team]!.push(message));

  const { status, winner, ticks, turns, stateHash, scriptErrors } = summarise(match);
  const [first, second] = seats.map(({ team, clan }) => ({
    health: match.view().clanHealth[clan] ?? 0,
    turns: match.turnResults.filter((turn) => turn.clan === clan).length,
    netDamage: netDamageOf(match, clan),
    faults: faults[team]!.length,
    firstFault: faults[team]![0] ?? null,
  }));
  const seat = ([0, 1] as const).find((each) => seats[each]!.clan === winner) ?? null;
  const result: GameResult = {
    status,
    winner: seat,
    ticks,
    turns,
    stateHash,
    scriptErrors,
    seats: [first!, second!],
  };
  return {
    result,
    replay: recorder ? encodeReplay({ ...recorder.replay(), players: playersNamed(names) }) : null,
  };
}

/** Makes the function that plays games in one thread. It keeps the content that it read last. */
export function gamePlayer(): (job: GameJob<AnyContent>) => Promise<GameOutcome> {
  let last: { key: string; source: ContentSource } | undefined;
  return async (job) => {
    try {
      const key = 'files' in job.content ? job.content.hash : JSON.stringify(job.content);
      if (last?.key !== key) last = { key, source: sourceOf(job.content) };
      return await play(job, last.source);
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      return { refusal: { code: error.code, message: error.message } };
    }
  };
}
