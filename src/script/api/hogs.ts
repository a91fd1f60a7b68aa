import { clamp } from '../../sim/angles.js';
import { Effect } from '../../sim/names.js';
import { MAX_HEALTH } from '../../sim/rules.js';
import { isAlive } from '../../sim/teams.js';
import { declare } from './declaration.js';
import { bool, choice, gear, hog, int, optional, text } from './parameters.js';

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
    { doc: `The ${field} of a hog's team.`, takes: [hog()], gives: [field] },
    ({ world }, of) => world.roster.teams[of.hog.team]![field],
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
    'IsHogAlive',
    {
      doc: 'False for a hog that is dying, drowning or gone.',
      takes: [hog()],
      gives: ['alive'],
      ifMissing: false,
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
    (_, of, health) => {
      of.health = Math.min(of.health + clamp(health, 0, MAX_HEALTH), MAX_HEALTH);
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
      if (which === Effect.Frozen) world.gears.wake(of);
    },
  ),
];
