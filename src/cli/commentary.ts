/** A match in words, and as the JSON of `--json`. */
import { summarise, type Match, type MatchEvent, type TurnResult } from '../match/index.js';
import type { ReplayPlayer } from '../match/schemas.js';
import { note, print, printJson } from './terminal.js';

function clockTime(ticks: number): string {
  const seconds = Math.floor(ticks / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

function turnLine({ turn, startTick, hog, weapons, damage, deaths, after }: TurnResult): string {
  const effects = damage.map(
    ({ id, name, amount }) => `${name} -${amount}${deaths.some((dead) => dead.id === id) ? ' (dies)' : ''}`,
  );
  const move = `${hog.name}: ${weapons.join(', ') || 'no attack'}`;
  const when = `Turn ${String(turn).padEnd(3)} ${clockTime(startTick).padStart(5)}`;
  return `${when}  ${after.join(' : ').padEnd(11)}  ${[move, effects.join(', ')].filter(Boolean).join(' -> ')}`;
}

function verdict(match: Match): string {
  const { status, winner, reason, ticks, turns, mission } = summarise(match);
  const length = `after ${turns} turn${turns === 1 ? '' : 's'} (${clockTime(ticks)})`;
  if (mission) return `The mission was ${mission} ${length}: ${reason}`;
  if (winner === null) return `${status[0]!.toUpperCase()}${status.slice(1)} ${length}: ${reason}`;
  if (winner < 0) return `A draw ${length}`;
  const teams = match.view().teams.filter(({ clan }) => clan === winner);
  return `${teams.map(({ name }) => name).join(' and ')} won ${length}`;
}

export class Commentary {
  constructor(private readonly json: boolean | undefined) {}

  readonly onEvent = (event: MatchEvent): void => {
    if (event.type === 'console') print(event.text);
    else if (event.type === 'scriptError') note(`script error: ${event.text}`);
    else if (this.json) return;
    else if (event.type === 'turnResult') print(turnLine(event.result));
    else if (event.type === 'suddenDeath') print('Sudden death');
    else if (event.type === 'caption') print(`  "${event.text}"`);
  };

  /** Prints the result, and returns the exit status. */
  conclude(
    match: Match,
    extra: {
      desyncs?: number;
      matchId?: string | null;
      botFaults?: object[];
      players?: readonly ReplayPlayer[];
      rating?: object;
    } = {},
  ): number {
    const summary = summarise(match);
    // These count what befell this run, so a replay has none of either.
    const { desyncs = 0, botFaults = [] } = extra;
    if (summary.status === 'aborted') note(`aborted: ${summary.reason}`);
    if (this.json) {
      const turnLog = match.turnResults.map(({ clan, before, after }) => ({ clan, before, after }));
      printJson({
        ...summary,
        rules: match.rulesVersion,
        seed: match.config.seed,
        ...extra,
        botFaults,
        desyncs,
        turnLog,
      });
    } else {
      const { teams } = match.view();
      const seats = extra.players?.map(({ team, name }) => `${teams[team]?.name}: ${name}`);
      if (seats) print(`Played by ${seats.join(', ')}`);
      print(verdict(match));
      print(`State hash ${summary.stateHash}, content hash ${summary.contentHash}`);
    }
    return summary.scriptErrors.length > 0 || summary.test === 'failed' || desyncs > 0 ? 1 : 0;
  }
}
