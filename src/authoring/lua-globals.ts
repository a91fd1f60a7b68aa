/** The globals that a script finds. A real match is asked, so the list can't differ from the truth. */
import { Bundle } from '../content/bundle.js';
import { ContentFile } from '../content/file.js';
import { Match } from '../rules/index.js';
import { LIVE_VARIABLES } from '../script/variables.js';
import { SIGNALS } from '../sim/events.js';

export const HANDLERS: readonly string[] = SIGNALS.map((signal) => `on${signal}`);

const CENSUS = `
function onGameStart()
  onGameStart = nil
  for name, value in pairs(_G) do
    print(name, type(value))
    if type(value) == "table" and value ~= _G then
      for field, inner in pairs(value) do print(name .. "." .. field, type(inner)) end
    end
  end
end`;

/** Each name, such as `GameTime` or `math.floor`, with its Lua type. */
export function luaGlobals(): ReadonlyMap<string, string> {
  const types = new Map<string, string>();
  const script = new ContentFile('Scripts/Census.lua', CENSUS);
  Match.create(
    { scripts: [script.path], templateFilter: 1, flags: ['disablelandobjects', 'disablegirders'] },
    new Bundle([script]),
    {
      onEvent: (event) =>
        event.type === 'console' && types.set(...(event.text.split('\t') as [string, string])),
    },
  );
  // One that is nil for now doesn't show.
  for (const [name] of LIVE_VARIABLES) types.set(name, 'number');
  return new Map([...types].sort(([a], [b]) => (a < b ? -1 : 1)));
}
