import { Bundle, ContentFile, Match } from '../../src/index.js';
import { WEAPON_NAMES } from '../../src/sim/names.js';

export const FLOOR = 1500;

/** A bundle from an object of paths and texts. */
export const bundleOf = (files) =>
  new Bundle(Object.entries(files).map(([path, text]) => new ContentFile(path, text)));

/** A match that runs some Lua as Scripts/test.lua, with the events and console lines it gives. */
export function scripted(lua, settings = {}, files = {}) {
  const events = [];
  const lines = [];
  const onEvent = (event) => {
    events.push(event);
    if (event.type === 'console') lines.push(event.text);
  };
  const bundle = bundleOf({ 'Scripts/test.lua': lua, ...files });
  const match = Match.create({ scripts: ['Scripts/test.lua'], ...settings }, bundle, { onEvent });
  return { match, events, lines };
}

export function stepToNextTurn(match) {
  const { turn } = match;
  while (match.turn === turn && !match.outcome) match.step(10);
  match.step(1);
}

/**
 * Flat ground from x = 100 to 4000, no wind and nothing scattered, stepped into the first turn.
 * `places` has the x positions of each team's hogs, which Lua finds in `hogs[team][n]`, from 1.
 * `init` is Lua for the end of onGameInit, and `lua` is the rest of the script.
 */
export function arena({ places = [[1000], [1400]], init = '', lua = '', files = {}, ...settings } = {}) {
  const source = `
    hogs = {}
    local places = {${places.map((xs) => `{${xs}}`)}}
    function onGameInit()
      EnableGameFlags(gfDisableWind, gfDisableLandObjects)
      MapGen, Ready, CaseFreq, MinesNum, Explosives = mgDrawn, 0, 0, 0, 0
      AddPoint(400, ${FLOOR + 318}, 63)
      AddPoint(3700, ${FLOOR + 318})
      for team, xs in ipairs(places) do
        AddTeam("Team " .. team, -team, "Grave", "Castle", "Default")
        hogs[team] = {}
        for n, x in ipairs(xs) do
          hogs[team][n] = AddHog("Hog " .. team .. "." .. n, 0, 100, "NoHat")
          SetGearPosition(hogs[team][n], x, ${FLOOR - 9})
        end
      end
      ${init}
    end
    ${lua}`;
  const ammo = Object.fromEntries(WEAPON_NAMES.slice(1).map((name) => [name, { count: 100 }]));
  const made = scripted(source, { teams: [], ammo, ...settings }, files);
  stepToNextTurn(made.match);
  return made;
}

/** Gives an input for the team whose turn it is, and throws if it is rejected. */
export function act(match, input) {
  const rejection = match.input(match.activeTeam, input);
  if (rejection) throw new Error(`${JSON.stringify(input)} was rejected: ${rejection.message}`);
}

export function hold(match, key, ticks) {
  act(match, { type: 'press', key });
  match.step(ticks);
  if (match.activeTeam !== null) act(match, { type: 'release', key });
}

export function fire(match, weapon, chargeTicks = 1) {
  act(match, { type: 'weapon', weapon });
  hold(match, 'attack', chargeTicks);
}
