/** What scripts report of a match: statistics, achievements, saved variables and test results. */
import { HogstepError } from '../../encoding/errors.js';
import { STATISTICS } from '../presentation-names.js';
import { MAX_VARIABLES } from '../progress.js';
import { declare } from './declaration.js';
import { choice, int, optional, text } from './parameters.js';

const variables = (name: string, scope: 'mission' | 'campaign') => [
  declare(
    `Get${name}Var`,
    {
      doc: `A ${scope} variable, or "" if it is not set. They come from \`${scope}Variables\` in the settings.`,
      takes: [text('name')],
      gives: ['value'],
      ifMissing: '',
    },
    ({ progress }, wanted) => progress[scope].find(([key]) => key === wanted)?.[1] ?? '',
  ),
  declare(
    `Save${name}Var`,
    {
      doc: `Sets one of up to ${MAX_VARIABLES} ${scope} variables. They go out with the result.`,
      takes: [text('name'), text('value')],
    },
    ({ progress }, key, value) => {
      const saved = progress[scope];
      const at = saved.findIndex(([other]) => other === key);
      if (key === '__proto__')
        throw new HogstepError('bad_argument', 'a variable cannot be called __proto__');
      if (at < 0 && saved.length >= MAX_VARIABLES) {
        throw new HogstepError('limit', `a match has at most ${MAX_VARIABLES} ${scope} variables`);
      }
      saved[at < 0 ? saved.length : at] = [key, value];
      if (scope === 'mission' && key === 'Won') progress.won = value === 'true';
    },
  ),
];

const statisticsOff = (name: string, part: 'result' | 'ranking' | 'achievements' | 'health') =>
  declare(
    `Send${name}Off`,
    { doc: `Tells clients to leave their own ${part} out of the final statistics.` },
    ({ world }) => world.emit({ type: 'statisticsOff', part }),
  );

export const RESULT_FUNCTIONS = [
  ...variables('Mission', 'mission'),
  ...variables('Campaign', 'campaign'),
  declare(
    'SendStat',
    {
      doc: "Adds a line of an `si` type to the final statistics. `siGameResult` is also the reason of the match's outcome.",
      takes: [choice('type', STATISTICS.length), text('value'), optional(text('teamName'))],
    },
    ({ world, progress }, type, value, team) => {
      const kind = STATISTICS[type]!.toLowerCase();
      if (kind === 'gameresult') progress.verdict = value;
      world.emit({ type: 'statistic', kind, value, team: team ?? null });
    },
  ),
  statisticsOff('GameResult', 'result'),
  statisticsOff('RankingStats', 'ranking'),
  statisticsOff('AchievementsStats', 'achievements'),
  statisticsOff('HealthStats', 'health'),
  declare(
    'DeclareAchievement',
    {
      doc: 'Reports what a team has achieved on a map.',
      takes: [text('id'), text('teamName'), text('location'), int('value')],
    },
    ({ world }, id, team, location, value) => world.emit({ type: 'achievement', id, team, location, value }),
  ),
  declare(
    'EndLuaTest',
    {
      doc: 'Ends the match with this tick. Unless the result is `TEST_SUCCESSFUL`, the command line exits with status 1.',
      differs:
        "Hedgewars ends its process on the spot, and only in a test run. A server can't, so here the handler runs to its end, in any match, and the first result stands.",
      takes: [int('result')],
    },
    ({ world, progress }, result) => {
      if (progress.test) return;
      progress.test = result === 0 ? 'passed' : 'failed';
      const reason = `the script's test ${progress.test}`;
      world.turn.ending = { tick: world.turn.tick, outcome: { status: 'finished', winner: null, reason } };
    },
  ),
];
