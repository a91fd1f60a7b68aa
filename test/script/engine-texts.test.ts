import { expect, test } from 'vitest';
import { scripted } from '../support/arena.js';

test('GetEngineString has a text of its own for each id, with a place for the winner', () => {
  const { match, lines } = scripted(`
    for _, id in ipairs({ sidWinner, sidDraw, sidEmptyCrate }) do print(GetEngineString("TMsgStrId", id)) end
    for _, id in ipairs({ gidKing, gidPlaceHog, gidPlaceKing }) do print(GetEngineString("TGoalStrId", id)) end`);
  expect([match.scriptErrors, new Set(lines).size]).toEqual([[], 6]);
  expect(lines.map((line) => line.includes('%1'))).toEqual([true, false, false, false, false, false]);
});

test.each([
  ['"TMsgStrId", sidNone', 'there is no text nil, only sidDraw'],
  ['"TMsgStrId", 99', 'there is no text 99'],
  ['"constructor", 0', 'there is no kind "constructor", only TMsgStrId, TGoalStrId'],
])('GetEngineString(%s) is an error that gives an empty text', (given, error) => {
  const { match, lines } = scripted(`print("<" .. GetEngineString(${given}) .. ">")`);
  expect([lines, match.scriptErrors]).toEqual([['<>'], [expect.stringContaining(error)]]);
});
