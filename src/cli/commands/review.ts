import { Command } from 'commander';
import { HogstepError } from '../../encoding/errors.js';
import { decodeReplay } from '../../match/index.js';
import { reviewReplay, type Gain, type Review, type TurnReview } from '../../review/index.js';
import { MAX_TEAMS } from '../../sim/rules.js';
import { withFile } from '../named-file.js';
import { jsonOption, wholeNumber } from '../options.js';
import { note, print, printJson } from '../terminal.js';

interface Flags {
  team?: number;
  json?: boolean;
}

const signed = (points: number) => (points > 0 ? `+${points}` : String(points));

const listed = (weapons: Gain['weapons']) => [...new Set(weapons)].join(', ') || 'no attack';

function inWords({
  points,
  weapons,
  damageDealt,
  damageTaken,
  healed,
  kills,
  losses,
  score,
  result,
}: Gain): string {
  const effects = [
    damageDealt && `${damageDealt} dealt`,
    kills && `${kills} killed`,
    damageTaken && `${damageTaken} taken`,
    losses && `${losses} lost`,
    healed && `${healed} healed`,
    score && `score ${signed(score)}`,
    result && `match ${result}`,
  ].filter(Boolean);
  const what = [listed(weapons), effects.join(', ')].filter(Boolean);
  return `${signed(points).padStart(5)}  ${what.join(': ')}`;
}

function printTurn({ turn, teamName, hog, played, best, missed, grade }: TurnReview): void {
  print(`Turn ${turn}, ${hog.name} of ${teamName}: ${grade}${missed > 0 ? `, ${missed} points missed` : ''}`);
  print(`  played ${inWords(played)}`);
  print(`  found  ${best ? inWords(best) : '       no way to end the turn'}`);
}

function printMisses({ turns, misses, adviser }: Review): void {
  if (turns.length === 0) return print('There is no complete turn to review.');
  print(
    misses.length > 0 ? `\nThe worst misses, by ${adviser}:` : `\nNo turn was much worse than ${adviser}'s.`,
  );
  for (const { turn, teamName, missed, best } of misses.map((at) =>
    turns.find((each) => each.turn === at)!,
  )) {
    print(`  Turn ${turn}, ${teamName}: ${missed} points, with ${listed(best!.weapons)}`);
  }
}

async function review(file: string, { team, json }: Flags): Promise<void> {
  const replay = withFile(file, decodeReplay);
  // On a terminal, the turns that appear are progress enough.
  const showsCount = json || !process.stdout.isTTY;
  const result = await reviewReplay(replay, {
    team: team === undefined ? undefined : team - 1,
    onProgress(done, total, turn) {
      if (!turn) note(`Reviewing ${total} turn${total === 1 ? '' : 's'}`);
      else if (showsCount) note(`${done}/${total} turns`);
      if (turn && !json) printTurn(turn);
    },
  }).catch((error: unknown) => {
    throw error instanceof HogstepError ? new HogstepError(error.code, `${file}: ${error.message}`) : error;
  });
  if (result.adviser !== 'expert')
    note(`Rules ${result.rulesVersion} has no expert, so ${result.adviser} advised.`);
  if (json) printJson(result);
  else printMisses(result);
}

export const reviewCommand = () =>
  new Command('review')
    .description("compare each turn of a replay with the expert's, and list the worst misses")
    .argument('<file>')
    .option('--team <number>', "review only this team's turns, counted from 1", wholeNumber(1, MAX_TEAMS))
    .addOption(jsonOption())
    .action(review);
