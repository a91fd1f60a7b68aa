import { clamp } from '../../sim/angles.js';
import { warm } from '../../sim/physics/frost.js';
import { Effect } from '../../sim/names.js';
import { MAX_HEALTH } from '../../sim/rules.js';
import { isAlive } from '../../sim/teams.js';
import { declare } from './declaration.js';
import { bool, choice, gear, hog, hogsTeam, int, optional, text } from './parameters.js';

const HEALING_GREEN = 0x00ff00ff;

const effect = () => choice('effect', Object.keys(Effect).length);

const ownText = (name: string, field: 'name' | 'hat') => [
  declare(
    `GetHog${name}`,
    { doc: `A hog's ${field}.`, takes: [hog()], gives: [field] },
    (_, of) => of.hog[field],
  ),
  declare(`SetHog${name}`, { doc: `Sets a hog's ${field}.`, takes: [hog(), text(field)] }, (_, of, value) => {
    of.hog[field] = value;
  }),
];

const ofTeam = (name: string, field: 'name' | 'clan' | 'grave' | 'fort' | 'voice' | 'flag') =>
  declare(
    `GetHog${name}`,
    { doc: `The ${field} of the team of a hog or grave.`, takes: [hogsTeam()], gives: [field] },
    (_, team) => team[field],
  );

export const HOG_FUNCTIONS = [
  ...ownText('Name', 'name'),
  ...ownText('Hat', 'hat'),
  ofTeam('TeamName', 'name'),
  ofTeam('Clan', 'clan'),
  ofTeam('Grave', 'grave'),
  ofTeam('Fort', 'fort'),
  ofTeam('Voicepack', 'voice'),
  ofTeam('Flag', 'flag'),
  declare(
    'GetHogLevel',
    { doc: 'The bot level that a script gave a hog, or 0.', takes: [hog()], gives: ['level'] },
    (_, of) => of.hog.botLevel,
  ),
  declare(
    'SetHogLevel',
    {
      doc: "Sets a hog's bot level, from 0 to 5. From its next choice on, the built-in bot of that level plays it, on any team.",
      differs:
        "A hog at level 0 is still played by a bot if its team began as a bot's, since seats are given out before the match.",
      takes: [hog(), int('level')],
    },
    ({ world, setup }, of, level) => {
      const team = world.roster.teams[of.hog.team]!;
      of.hog.botLevel = clamp(level, 0, 5);
      if (setup && team.hogs[0] === of.id) team.botLevel = of.hog.botLevel;
    },
  ),
  declare(
    'SetHogTeamName',
    {
      doc: 'Renames the team of a hog or grave.',
      takes: [hogsTeam(), text('name')],
    },
    (_, team, name) => {
      team.name = name;
    },
  ),
  declare(
    'IsHogLocal',
    {
      doc: "Whether a hog's clan has a seat for a player.",
      differs:
        'The answer is the same on every peer, as lockstep needs. So it hides nothing from an opponent.',
      takes: [hogsTeam()],
      gives: ['local'],
    },
    ({ world }, { clan }) => world.roster.teams.some((team) => team.clan === clan && team.botLevel === 0),
  ),
  declare(
    'SetGearAIHints',
    { doc: 'With `aihDoesntMatter`, asks bots not to aim for a gear.', takes: [gear(), int('hints')] },
    (_, of, hints) => {
      of.ignored = (hints & 1) !== 0;
    },
  ),
  declare(
    'IsHogAlive',
    {
      doc: 'False for a hog that is dying, drowning or gone.',
      takes: [hog()],
      gives: ['alive'],
      ifMissing: false,
      ifWrong: null,
    },
    (_, of) => isAlive(of) && of.damage < of.health,
  ),
  declare(
    'HogTurnLeft',
    { doc: 'Turns a hog left or right.', takes: [gear(), bool('left')] },
    (_, of, left) => {
      of.facingLeft = left;
      of.dx = left ? -Math.abs(of.dx) : Math.abs(of.dx);
    },
  ),
  declare(
    'HealHog',
    {
      doc: "Adds to a hog's health.",
      takes: [hog(), int('health'), optional(bool('showMessage')), optional(int('tint'))],
    },
    ({ world }, of, health, announced = true, tint = HEALING_GREEN) => {
      const amount = clamp(health, 0, MAX_HEALTH);
      of.health = Math.min(of.health + amount, MAX_HEALTH);
      world.emit({ type: 'heal', hog: of.id, amount, announced, tint: tint >>> 0 });
    },
  ),
  declare(
    'GetEffect',
    {
      doc: 'The strength of an `he` effect on a hog.',
      takes: [hog(), effect()],
      gives: ['value'],
      ifMissing: 0,
    },
    (_, of, which) => of.hog.effects[which],
  ),
  declare(
    'SetEffect',
    { doc: 'Sets the strength of an `he` effect on a hog.', takes: [hog(), effect(), int('value')] },
    ({ world }, of, which, value) => {
      of.hog.effects[which] = value;
      if (which !== Effect.Frozen) return;
      world.gears.wake(of);
      if (of.id === world.turn.hog) warm(world, of, 0);
    },
  ),
];
