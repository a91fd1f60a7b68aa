/** Schedules, ratings, the sequential test and the reports, on games whose results are drawn by lot. */
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/sim/random.js';
import { gamesCsv, standingsCsv } from '../../src/tournament/csv.js';
import { htmlOf } from '../../src/tournament/html.js';
import { Progress } from '../../src/tournament/progress.js';
import { rate } from '../../src/tournament/ratings.js';
import { runTournament } from '../../src/tournament/run.js';
import { fixturesOf } from '../../src/tournament/schedule.js';
import { expectedScore, Sprt } from '../../src/tournament/sprt.js';
import { textOf } from '../../src/tournament/tables.js';

const BOUNDS = { elo0: 0, elo1: 50, errorRate: 0.05 };
const tournament = (terms) => ({
  format: 'round-robin',
  gamesPerPairing: 2,
  seed: 's',
  maps: [null],
  sprt: null,
  ...terms,
});

/** A bot's name is its strength in Elo. Games finish out of order. */
function lottery(capacity) {
  const runner = {
    capacity,
    played: 0,
    async play({ bots, settings }) {
      runner.played++;
      const random = new Random(`${settings.seed} ${bots}`);
      const winner = Number(random.between(0, 1) >= expectedScore(parseInt(bots[0]) - parseInt(bots[1])));
      for (let turns = random.below(30); turns > 0; turns--) await null;
      const seat = { health: 0, turns: 2, netDamage: 50, faults: 1, firstFault: `<b>${bots[0]}` };
      const rest = { status: 'finished', ticks: 9, turns: 4, stateHash: 'h', scriptErrors: [] };
      return { result: { ...rest, winner, seats: [seat, seat] }, replay: null };
    },
  };
  return runner;
}

describe('a schedule', () => {
  const summary = (terms) =>
    fixturesOf(tournament(terms)).map(({ seed, map, players }) => `${seed} ${map} ${players}`);

  test('plays each seed from both sides, and takes the maps in turn', () => {
    const games = summary({ bots: ['a', 'b'], gamesPerPairing: 4, maps: ['M', 'N'] });
    expect(games).toEqual(['s-1 M 0,1', 's-1 M 1,0', 's-2 N 0,1', 's-2 N 1,0']);
  });

  test('pairs all with all, or in a gauntlet the first with the rest', () => {
    const pairs = (format) => summary({ bots: ['a', 'b', 'c'], format }).map((game) => game.slice(-3));
    expect(pairs('round-robin')).toEqual(['0,1', '0,2', '1,2', '1,0', '2,0', '2,1']);
    expect(pairs('gauntlet')).toEqual(['0,1', '0,2', '1,0', '2,0']);
  });
});

describe('ratings', () => {
  test('put a score of 75% at 191 Elo, with the margin of a binomial', () => {
    const [better, worse] = rate([
      [0, 750],
      [250, 0],
    ]);
    expect(better.elo - worse.elo).toBeCloseTo(190.8, 0);
    expect(better.elo + worse.elo).toBeCloseTo(0, 5);
    // Each has half of the difference: 1.96 * 400 / ln 10 / sqrt(1000 * 0.75 * 0.25) / 2.
    expect(better.margin).toBeCloseTo(12.4, 0);
  });

  test('stay finite for a bot that wins every game', () => {
    const [{ elo, margin }] = rate([
      [0, 20],
      [0, 0],
    ]);
    expect(elo).toBeGreaterThan(margin);
    expect(elo).toBeLessThan(1000);
  });

  test('have the true strength within their margin about 95% of the time', async () => {
    let within = 0;
    for (let seed = 0; seed < 50; seed++) {
      const terms = tournament({ bots: ['150', '0', '-50', '-100'], gamesPerPairing: 20, seed: `${seed}` });
      const { standings } = await runTournament(terms, lottery(1));
      within += standings.filter(({ bot, elo, eloMargin }) => Math.abs(elo - bot) <= eloMargin).length;
    }
    expect(within / 200).toBeGreaterThan(0.9);
    expect(within / 200).toBeLessThan(0.995);
  });
});

describe('the sequential test', () => {
  test.each([
    [0, 'not better'],
    [50, 'better'],
  ])('at a true lead of %i Elo says "%s" about 19 times in 20', (elo, verdict) => {
    const random = new Random(`sprt ${elo}`);
    const win = () => Number(random.between(0, 1) < expectedScore(elo));
    const verdicts = Array.from({ length: 100 }, () => {
      const sprt = new Sprt(BOUNDS);
      while (sprt.report.verdict === 'undecided') sprt.add(win() + win());
      return sprt.report.verdict;
    });
    expect(verdicts.filter((each) => each === verdict).length).toBeGreaterThanOrEqual(90);
  });

  test('stops at the same game however many are played at a time', async () => {
    const terms = tournament({ bots: ['200', '0'], gamesPerPairing: 2000, sprt: BOUNDS });
    const crowd = lottery(7);
    const report = await runTournament(terms, crowd);
    expect(report).toEqual(await runTournament(terms, lottery(1)));
    expect(textOf(report)).toContain('200 is better than 0');
    expect(crowd.played).toBeLessThan(200);
  });
});

test("a bot's name stays text in the CSV and the page, which fetches nothing", async () => {
  const bots = ['+1,"x"', '0</text><script>alert(1)</script>'];
  const report = await runTournament(tournament({ bots, sprt: BOUNDS, seed: '=1<img src=x>' }), lottery(1));
  expect(standingsCsv(report)).toContain(`\r\n"'+1,""x""",`);
  expect(gamesCsv(report)).toContain(`\r\n1,"'=1<img src=x>-1",`);
  const page = htmlOf(report);
  expect(page).not.toMatch(/<(script|img|b|link)\b|https?:|NaN/);
  expect(page.match(/<svg/g)).toHaveLength(3);
});

test.each([
  [true, 21, /^\r\[#{15}-{15}\] 10\/20 games/m],
  [false, 10, /^10\/20 games/m],
])('progress with a terminal %s is written %i times', (isTTY, count, halfway) => {
  const written = [];
  const progress = new Progress({ isTTY, write: (text) => written.push(text) });
  for (let done = 0; done <= 20; done++) progress.show(done, 20);
  expect(written).toHaveLength(count);
  expect(written.join('\n')).toMatch(halfway);
});
