/** What a match that is over means for each of its players, and for a mission's leaderboard. */
import type { MatchSummary } from '../../match/index.js';
import { isLastingId, type Measure, type PlayerOutcome } from '../../protocol/community.js';
import type { MatchRecord, RoomMatch, RoomRecord, StoredReplay } from '../store/records.js';
import { isListed, isPrivate } from './info.js';

/** The mission variables in which Hedgewars' challenges keep their records. */
const RECORDS: Record<string, Measure> = { Highscore: 'score', Lowscore: 'lowScore', TimeRecord: 'time' };
/** Settings that give a player no advantage in a mission. */
const FAIR_SETTINGS = ['scripts', 'teams', 'player', 'missionVariables', 'campaignVariables', 'maxTicks'];

function clanOutcome({ mission, winner, status }: MatchSummary, clan: number): PlayerOutcome | undefined {
  if (mission) return winner === clan ? 'win' : 'loss';
  if (winner === null) return status === 'stopped' ? 'draw' : undefined;
  return winner === clan ? 'win' : winner < 0 ? 'draw' : 'loss';
}

/**
 * By team. Leaving is a loss, until the match is decided. The rules call it a draw if the last clan leaves
 * before they have judged, so the order in which clans gave up is looked at too.
 */
export function outcomesOf({ players, drawnAtTick }: RoomMatch, replay: StoredReplay) {
  const { result, inputs, turnResults, config } = replay;
  const isCutShort = result.status === 'stopped' && result.ticks < config.maxTicks;
  if (result.status === 'aborted' || isCutShort) return players.map(() => undefined);
  const forfeits = inputs.filter(({ input }) => input.type === 'forfeit');
  const forfeitTick = (team: number) => forfeits.find((each) => each.team === team)?.tick ?? Infinity;
  const lastTurn = turnResults.at(-1);
  const isLastTurnFinal = lastTurn && lastTurn.after.filter((health) => health > 0).length <= 1;
  const decidedTick = Math.min(drawnAtTick ?? Infinity, isLastTurnFinal ? lastTurn.endTick + 1 : Infinity);

  const goneTick = (clan: number) =>
    Math.max(...players.filter((player) => player.clan === clan).map(({ team }) => forfeitTick(team)));
  const [last, lastButOne] = [...new Set(players.map(({ clan }) => clan))]
    .map((clan) => ({ clan, tick: goneTick(clan) }))
    .sort((a, b) => Math.sign(b.tick - a.tick) || 0);
  const isWalkover = lastButOne !== undefined && lastButOne.tick < decidedTick;
  const openUntilTick = isWalkover ? lastButOne.tick + 1 : decidedTick;
  return players.map(({ team, clan, leftAtTick = Infinity }): PlayerOutcome | undefined => {
    if (Math.min(leftAtTick, forfeitTick(team)) < openUntilTick) return 'loss';
    if (isWalkover) return clan === last!.clan ? 'win' : 'loss';
    return clanOutcome(result, clan);
  });
}

/** Whether a room's match is a mission as everybody gets it, whose replay may be shown to all. */
export function isScored(record: RoomRecord): boolean {
  const { options, settings, config, origin } = record;
  const [mission, ...others] = config.scripts;
  return (
    (options.scored ?? isListed(record)) &&
    !isPrivate(record) &&
    !origin &&
    (mission?.startsWith('Missions/') ?? false) &&
    others.length === 0 &&
    Object.keys(settings).every((key) => FAIR_SETTINGS.includes(key) || settings[key] === undefined) &&
    Object.keys(config.campaignVariables).length === 0 &&
    config.teams.length === 0
  );
}

/** The score or time of a mission that one player has played to its end, unaided. */
export function scoreOf(record: RoomRecord, result: MatchSummary): MatchRecord['score'] {
  const { config, match, seats } = record;
  const playing = match!.players.filter(({ team, bot }) => !seats[team]!.scripted && bot !== 'idle');
  const player = playing[0]?.id;
  const isAlone = playing.every(({ id, leftAtTick }) => id === player && leftAtTick === undefined);
  if (!isScored(record) || !isLastingId(player) || !isAlone || result.status !== 'finished') return undefined;
  const entry = { player, mission: config.scripts[0]! };
  const saved = result.missionVariables ?? {};
  for (const [name, measure] of Object.entries(RECORDS)) {
    if (saved[name] === undefined) continue;
    // What the settings brought comes out again, and only what the script has changed was earned.
    const value = saved[name] === config.missionVariables[name] ? NaN : Number(saved[name]);
    return Number.isFinite(value) ? { ...entry, measure, value } : undefined;
  }
  return result.mission === 'won' ? { ...entry, measure: 'time', value: result.ticks } : undefined;
}
