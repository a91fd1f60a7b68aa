import { FUNCTIONS } from '../../src/script/api/index.js';
import { SIGNALS } from '../../src/sim/events.js';

/** Lua for a likely value of a parameter, by a pattern of its name. */
// The gear type 20 is left out, since it ends the match.
const LIKELY = [
  [/^(gear|hog|from|to)$/, 'anyGear()'],
  [/^(x\d?|left|right)$/, '900 + R(900)'],
  [/^y\d?$/, '1300 + R(250)'],
  [/^d[xy]$/, 'R(2e6) - 1e6'],
  [/^gearType$/, '(21 + R(68)) % 69'],
  [/^ammoType$/, 'R(60)'],
  [/^teamName$/, 'GetTeamName(R(3))'],
  [/^(state|message|mask|options)$/, 'bor(2 ^ R(26), 2 ^ R(26))'],
  [/^sprite$/, 'pick({ sprAmGirder, sprAmRubber, R(200) })'],
  [
    /^command$/,
    'pick({ "+attack", "-attack", "+left", "+up", "ljump", "switch", "skip", "slot 3", "timer 1", "draw abcde" })',
  ],
  [/./, 'pick({ R(6), R(6), R(200), R(5000), true })'],
];

/** Lua for a function that gives likely arguments for each API function. */
export const LIKELY_ARGUMENTS = `
  local function R(bound) return math.random(bound) - 1 end
  local function pick(list) return list[math.random(#list)] end
  gears = {}
  local function anyGear() return R(3) == 0 and CurrentHedgehog or gears[math.max(#gears - R(12), 1)] end
  likely = { ${FUNCTIONS.map(({ name, takes = [] }) => {
    const values = takes.map((each) => LIKELY.find(([pattern]) => pattern.test(each.name))[1]);
    return `${name} = function() return { n = ${takes.length}, ${values.join(', ')} } end`;
  }).join(',\n')} }`;

const ENDINGS = ['EndGame', 'EndLuaTest', 'DismissTeam'];
const names = FUNCTIONS.map(({ name }) => name).filter((name) => !ENDINGS.includes(name));

/** What a handler does to the gear that it is told of, or to another. */
const MISCHIEF = {
  arguments: `
    local name = R(20000) == 0 and pick({ "${ENDINGS.join('", "')}" }) or R(8) == 0 and "AddGear" or pick({ "${names.join('", "')}" })
    local values = likely[name]()
    if R(3) == 0 then values[1] = gear end
    for i = 1, values.n + 2 do
      if R(6) == 0 then
        values[i] = pick({ 0/0, 1/0, -1/0, 2^31, 2^31 - 1, -2^31, 2^32 - 1, 2^63, 1e300, -1, 0, 0.5, 70000, -70000, "", "12", "__proto__", "\\255\\0", ("x"):rep(999), {}, print, false })
        if R(9) == 0 then values[i] = nil end
      end
    end
    pcall(_G[name], unpack(values, 1, R(30) == 0 and R(values.n + 3) or values.n))`,
  deletions: `
    local victim, other = R(2) == 0 and gear or anyGear(), pick(pick(hogs))
    if GetGearType(victim) == gtHedgehog and R(8) > 0 then victim = gears[#gears] end
    pick({
      function() if GetGearType(victim) ~= gtHedgehog or R(9) == 0 then DeleteGear(victim) end end,
      function() HideHog(gear or other) end,
      function() for _, team in ipairs(hogs) do for _, hog in ipairs(team) do RestoreHog(hog) end end end,
      function() HideHog(CurrentHedgehog) RestoreHog(CurrentHedgehog) end,
      function() SwitchHog(other) end,
      function() Explode(GetX(victim) or 0, GetY(victim) or 0, 5) end,
      function() pcall(AddGear, 900 + R(900), 1480, (21 + R(68)) % 69, 0, R(2e5) - 1e5, 0, 0) end,
      function() FindPlace(victim, false, 0, R(2) * 4000) end,
      function() EnableSwitchHog() end,
    })()`,
};

/** For `arena`: every handler makes mischief now and then, also from within other handlers. */
export const fuzzingLua = (kind, seed) => `
  math.randomseed(${seed})
  ${LIKELY_ARGUMENTS}
  local depth = 0
  local function mischief(gear)
    ${MISCHIEF[kind]}
  end
  for _, signal in ipairs({ "${SIGNALS.join('", "')}" }) do
    local before = _G["on" .. signal]
    _G["on" .. signal] = signal ~= "GameTick" and function(gear)
      if before then before() end
      if signal == "GearAdd" then gears[#gears + 1] = gear end
      if depth > 4 or not started or R(${kind === 'arguments' ? 2 : 'signal == "GameTick20" and 40 or 6'}) > 0 then
        started = started or ${seed % 3 === 0 && kind === 'arguments' ? 'signal == "GameInit"' : 'signal == "NewTurn"'}
        return
      end
      depth = depth + 1
      pcall(mischief, gear)
      depth = depth - 1
    end
  end`;
