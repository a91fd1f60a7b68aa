import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isLegible, nameKey } from '../../src/server/ladder/names.js';
import { pair } from '../../src/server/ladder/pairing.js';
import { NEW_SKILL, ratingOf, skillAfter } from '../../src/server/ladder/skill.js';

const ticket = (strength, waitedMs = 0, size = 1) => ({ strength, waitedMs, size });
const strengths = (matches) =>
  matches.map((sides) =>
    sides
      .flat()
      .map(({ strength }) => strength)
      .sort((a, b) => a - b),
  );

test('near players are paired at once, and far ones once both have waited', () => {
  expect(strengths(pair([ticket(1000), ticket(1500), ticket(1050)], 1))).toEqual([[1000, 1050]]);
  expect(pair([ticket(1000, 60_000), ticket(1500, 15_000)], 1)).toEqual([]);
  expect(pair([ticket(1000, 60_000), ticket(1500, 16_000)], 1)).toHaveLength(1);
});

test('the one who has waited longest chooses first', () => {
  expect(strengths(pair([ticket(1000), ticket(1001), ticket(1090, 5000)], 1))).toEqual([[1001, 1090]]);
});

test('sides are as even as they can be', () => {
  const [sides] = pair(
    [1000, 1010, 1050, 1060].map((strength) => ticket(strength)),
    2,
  );
  expect(sides.map(([a, b]) => a.strength + b.strength)).toEqual([2060, 2060]);
});

test('every match has two full sides of players who accept each other, and nobody is in two', () => {
  let matchCount = 0;
  const cases = fc.integer({ min: 1, max: 4 }).chain((teamSize) => {
    const one = fc.tuple(fc.nat(600), fc.nat(30_000), fc.integer({ min: 1, max: teamSize }));
    return fc.tuple(
      fc.constant(teamSize),
      fc.array(
        one.map((values) => ticket(...values)),
        { maxLength: 40 },
      ),
    );
  });
  const holds = fc.property(cases, ([teamSize, tickets]) => {
    const matches = pair(tickets, teamSize);
    matchCount += matches.length;
    expect(new Set(matches.flat(2)).size).toBe(matches.flat(2).length);
    for (const sides of matches) {
      expect(sides.map((side) => side.reduce((sum, { size }) => sum + size, 0))).toEqual([
        teamSize,
        teamSize,
      ]);
      const gapFrom = ({ strength }) =>
        Math.max(...sides.flat().map((other) => Math.abs(other.strength - strength)));
      for (const each of sides.flat()) expect(gapFrom(each)).toBeLessThanOrEqual(100 + each.waitedMs / 40);
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
  expect(matchCount).toBeGreaterThan(200);
});

test('a win never costs points and a loss never gains any, whoever plays', () => {
  const skill = fc.record({
    mu: fc.double({ min: -20, max: 80, noNaN: true }),
    sigma: fc.double({ min: 0.5, max: 25 / 3, noNaN: true }),
  });
  const holds = fc.property(skill, skill, (own, enemy) => {
    expect(ratingOf(skillAfter(own, [], [enemy], 'win'))).toBeGreaterThanOrEqual(ratingOf(own));
    expect(Math.round(ratingOf(skillAfter(own, [], [enemy], 'loss')))).toBeLessThanOrEqual(
      Math.round(ratingOf(own)),
    );
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
  expect(ratingOf(NEW_SKILL)).toBe(1500);
});

test.each([
  ['Ann', 'ann', 'ANN', 'Аnn', 'Ａｎｎ', 'A n n', 'A\u200bnn', 'Änn', '𝐀𝐧𝐧'],
  ['Bill', 'BiII', 'Bi11', 'Вill'],
  ['Tom', 'T0m', 'Torn', 'Тоm'],
])('names that look like %s have its key', (...names) => {
  expect(new Set(names.map(nameKey)).size).toBe(1);
});

test('other names differ, and one that cannot be read is known', () => {
  const names = ['Ann', 'Anna', 'Ann 2', 'किरण', 'करण', '小明', '小红'];
  expect(new Set(names.map(nameKey)).size).toBe(names.length);
  expect(['\u200b', '\u3164', '\u202ennA', 'Ann'].map(isLegible)).toEqual([false, false, false, true]);
});
