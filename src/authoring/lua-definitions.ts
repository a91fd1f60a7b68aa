/** The API as the Lua language server reads it, for completion and help in editors. */
import { usageOf, type Declaration } from '../script/api/declaration.js';
import { FUNCTIONS } from '../script/api/index.js';
import { CONSTANTS } from '../script/constants.js';
import { EVENT_SHAPES } from '../script/named/events.js';
import { SIGNALS } from '../sim/events.js';
import { luaGlobals } from './lua-globals.js';

const FOLDER = '.hogstep';
const KEYWORDS =
  /^(and|break|do|else|elseif|end|false|for|function|if|in|local|nil|not|or|repeat|return|then|true|until|while)$/;

const identifier = (name: string) => name.replace(/\W/g, '_').replace(KEYWORDS, '$1_');

function functionOf(declaration: Declaration): string[] {
  const { name, doc, differs, takes = [], variadic, gives = [] } = declaration;
  const parameters = takes.map((each) => identifier(each.name));
  return [
    `---${doc || usageOf(declaration)}`.replaceAll('\n', ' '),
    ...(differs ? ['---', `---${differs}`.replaceAll('\n', ' ')] : []),
    ...takes.map(({ optional }, at) => `---@param ${parameters[at]}${optional ? '?' : ''} any`),
    ...gives.map((result) => `---@return any ${identifier(result)}`),
    `function ${name}(${[...parameters, ...(variadic ? ['...'] : [])].join(', ')}) end`,
    '',
  ];
}

function definitions(): string {
  const variables = [...luaGlobals()].filter(
    ([name, type]) => /^[A-Z]\w*$/.test(name) && type !== 'function' && !Object.hasOwn(CONSTANTS, name),
  );
  const handlers = SIGNALS.flatMap((signal) => {
    const parameters = (EVENT_SHAPES[signal].fields ?? []).map((field) => `${identifier(field)}: any`);
    return [`---@type fun(${parameters.join(', ')})?`, `on${signal} = nil`];
  });
  return [
    '---@meta',
    '-- Written by `hogstep new definitions`, which writes it again after an upgrade.',
    '',
    ...FUNCTIONS.flatMap(functionOf),
    ...handlers,
    '',
    ...variables.flatMap(([name, type]) => [`---@type ${type}`, `${name} = nil`]),
    '',
    ...Object.entries(CONSTANTS).map(([name, value]) => `${name} = ${value}`),
    '',
  ].join('\n');
}

const SETTINGS = {
  'runtime.version': 'Lua 5.1',
  'runtime.builtin': { os: 'disable', io: 'disable', debug: 'disable', package: 'disable' },
  'workspace.library': [FOLDER],
  'diagnostics.disable': ['lowercase-global'],
};

export const DEFINITIONS_FILE = `${FOLDER}/api.lua`;

export const editorFiles = (): Record<string, string> => ({
  '.luarc.json': `${JSON.stringify(SETTINGS, null, 2)}\n`,
  [DEFINITIONS_FILE]: definitions(),
});
