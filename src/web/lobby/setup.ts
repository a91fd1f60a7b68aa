import {
  AMMO_SET_NAMES,
  SCHEME_NAMES,
  type Catalogue,
  type Client,
  type MatchConfig,
  type MatchSettings,
  type RoomInfo,
} from '../../client/index.js';
import { el } from '../dom.js';
import { attempt, button } from '../notices.js';
import { namedTeams } from './teams.js';
import { mapTitle, thumbnail } from './thumbnail.js';

type Choices = readonly (readonly [value: string, label: string])[];

const named = (names: readonly (string | number)[], unit = ''): Choices =>
  names.map((name) => [`${name}`, `${name}${unit}`]);
const USUAL = ['', "Map's own"] as const;
const LANDS: Choices = [
  ['random', 'Islands'],
  ['maze', 'Maze'],
  ['perlin', 'Caves'],
  ['forts', 'Forts'],
];
const scriptTitle = (path: string) => path.replace(/^.*\/|\.lua$/g, '').replaceAll('_', ' ');

/** The host's controls. Others see the same, but can't use them. `onRefused` should draw them anew. */
export function setupForm(
  client: Client,
  room: RoomInfo,
  catalogue: Catalogue,
  onRefused: () => void,
): HTMLElement {
  const { config } = room;
  const configure = (changes: Parameters<Client['configure']>[0]) =>
    attempt(() =>
      client.configure(changes).catch((error: unknown) => {
        onRefused();
        throw error;
      }),
    );
  // Without a seed, the server picks a new one for each change and each rematch.
  const kept: MatchSettings = { ...config };
  delete kept.seed;
  const change = (changes: MatchSettings) => configure({ settings: { ...kept, ...changes } });
  const choice = (
    label: string,
    value: string | number | null | undefined,
    choices: Choices,
    choose: (value: string) => unknown,
  ) => {
    const current = `${value ?? ''}`;
    const all = choices.some(([each]) => each === current) ? choices : [...choices, ...named([current])];
    const select = el(
      'select',
      { name: label },
      ...all.map(([each, text]) => el('option', { value: each }, text)),
    );
    select.value = current;
    select.onchange = () => choose(select.value);
    return el('label', {}, label, select);
  };
  const text = (label: string, properties: Partial<HTMLInputElement>, choose: (value: string) => unknown) => {
    const field = el('input', {
      name: label,
      autocomplete: 'off',
      ...properties,
      onchange: () => choose(field.value),
    });
    return el('label', {}, label, field);
  };
  const hogs = config.teams[0]?.hogs ?? 4;
  const hogCount = typeof hogs === 'number' ? hogs : hogs.length;
  const chooseScript = (path: string) => {
    const usual = config.teams.length > 0 ? config.teams : namedTeams();
    return change({ scripts: path ? [path] : [], teams: path.startsWith('Missions/') ? [] : usual });
  };
  const maps = [null, ...catalogue.maps].map((map) =>
    el(
      'button.map',
      {
        type: 'button',
        name: `map ${map}`,
        ariaPressed: `${map === config.map}`,
        onclick: () => change({ map }),
      },
      thumbnail(map),
      mapTitle(map),
    ),
  );
  const profiles = catalogue.profiles.flatMap(({ name, map }) =>
    map === null || map === config.map ? [name] : [],
  );
  const { turnTicks } = config.scheme;
  const withTurn = (seconds: string) => {
    const scheme = { ...config.scheme, turnTicks: Number(seconds) * 1000 };
    return Object.fromEntries(Object.entries(scheme).filter(([key]) => seconds || key !== 'turnTicks'));
  };
  return el(
    'fieldset.setup',
    { disabled: room.host !== client.member || room.phase !== 'lobby' },
    el('div.maps', {}, ...maps),
    config.map === null &&
      choice('Land', config.generator, LANDS, (generator) =>
        change({ generator: generator as MatchConfig['generator'] }),
      ),
    choice('Teams', config.teams.length, named([2, 3, 4, 5, 6, 7, 8]), (count) =>
      change({ teams: namedTeams(Number(count), hogCount) }),
    ),
    choice('Hogs each', hogCount, named([1, 2, 3, 4, 5, 6, 7, 8]), (count) =>
      change({ teams: namedTeams(config.teams.length, Number(count)) }),
    ),
    choice(
      'Turn time',
      turnTicks && turnTicks / 1000,
      [USUAL, ...named([15, 30, 45, 60, 90], ' s')],
      (seconds) => change({ scheme: withTurn(seconds) }),
    ),
    choice('Rules', config.schemeName, [USUAL, ...named(SCHEME_NAMES)], (name) =>
      change({ schemeName: name || null }),
    ),
    choice('Weapons', config.ammoName, [USUAL, ...named(AMMO_SET_NAMES)], (name) =>
      change({ ammoName: name || null }),
    ),
    catalogue.scripts.length > 0 &&
      choice(
        'Script',
        config.scripts[0],
        [['', 'None'], ...catalogue.scripts.map((path) => [path, scriptTitle(path)] as const)],
        chooseScript,
      ),
    profiles.length > 0 &&
      choice('Profile', '', [['', 'Load one'], ...named(profiles)], (profile) =>
        configure({ settings: { map: config.map, teams: config.teams, profile } }),
      ),
    text('Room name', { value: room.name, maxLength: 40 }, (name) => configure({ name })),
    choice(
      'Listed',
      room.visibility,
      [
        ['public', 'For all'],
        ['unlisted', 'By link only'],
      ],
      (visibility) => configure({ visibility: visibility as RoomInfo['visibility'] }),
    ),
    text('Password', { maxLength: 200, placeholder: room.locked ? 'Set' : 'None' }, (password) =>
      configure({ password: password || null }),
    ),
    room.locked && button('No password', () => configure({ password: null })),
    button('Shuffle', () => change({})),
  );
}
