import { HogstepError } from '../../encoding/errors.js';
import { clamp } from '../../sim/angles.js';
import { CLAN_COLORS } from '../../sim/colors.js';
import { MAX_HEALTH } from '../../sim/rules.js';
import { addHog, addTeam, dismissTeam } from '../../sim/teams.js';
import { declare, type Call, type Setup } from './declaration.js';
import { clan, int, optional, team, text } from './parameters.js';

function duringSetup({ setup }: Call): Setup {
  if (!setup) throw new HogstepError('unsupported', 'teams can only be added before the match starts');
  return setup;
}

/** -1 to -9 stand for the standard clan colours. */
const colorOf = (given: number) => CLAN_COLORS[-given - 1] ?? given & 0xffffff;

function unusedName({ world }: Call, wanted: string): string {
  let name = wanted;
  for (let n = 2; world.roster.teams.some((other) => other.name === name); n++) name = `${wanted} ${n}`;
  return name;
}

export const TEAM_FUNCTIONS = [
  declare(
    'AddTeam',
    {
      doc: 'Adds a team, in onGameInit. Teams of one colour are a clan. A name in use gets a number.',
      takes: [
        text('name'),
        int('color'),
        text('grave'),
        text('fort'),
        text('voicepack'),
        optional(text('flag')),
      ],
      gives: ['name', 'index'],
    },
    (call, wanted, color, grave, fort, voice, flag) => {
      duringSetup(call);
      const name = unusedName(call, wanted);
      return [name, addTeam(call.world, name, colorOf(color), { grave, fort, voice, flag })];
    },
  ),
  declare(
    'AddHog',
    {
      doc: 'Adds a hog to the newest team. A bot level from 1 (best) to 5 gives the team to a bot.',
      takes: [text('name'), int('botLevel'), int('health'), text('hat')],
      gives: ['gear'],
    },
    ({ world }, name, botLevel, health, hat) => {
      const newest = world.roster.teams.length - 1;
      if (newest < 0) throw new HogstepError('bad_argument', 'add a team with AddTeam first');
      const traits = { name, hat, botLevel: clamp(botLevel, 0, 5), health: clamp(health, 1, MAX_HEALTH) };
      return addHog(world, newest, traits).id;
    },
  ),
  declare(
    'AddMissionTeam',
    { doc: "Adds the player's own team, in onGameInit.", takes: [int('color')], gives: ['name', 'index'] },
    (call, color) => {
      const { player } = duringSetup(call);
      const name = unusedName(call, player.name);
      call.progress.playerTeam = addTeam(call.world, name, colorOf(color), player);
      return [name, call.progress.playerTeam];
    },
  ),
  declare(
    'AddMissionHog',
    {
      doc: "Adds the next of the player's own hogs to the newest team.",
      takes: [int('health')],
      gives: ['gear'],
    },
    (call, health) => {
      const { hogs } = duringSetup(call).player;
      const index = call.world.roster.teams.length - 1;
      if (index < 0) throw new HogstepError('bad_argument', 'call AddMissionTeam first');
      const { name = '', hat } = hogs[call.world.roster.teams[index]!.hogs.length] ?? {};
      return addHog(call.world, index, { name, hat, health: clamp(health, 1, MAX_HEALTH) }).id;
    },
  ),
  declare('DismissTeam', { doc: 'Takes a team out of the match.', takes: [team()] }, ({ world }, leaving) => {
    world.work += 20 * leaving.hogs.length + 100;
    dismissTeam(world, world.roster.teams.indexOf(leaving));
  }),
  declare(
    'GetTeamName',
    { doc: 'The name of a team. Teams count from 0.', takes: [int('index')], gives: ['name'] },
    ({ world }, index) => world.roster.teams[index]?.name,
  ),
  declare('GetTeamIndex', { doc: "A team's index.", takes: [team()], gives: ['index'] }, ({ world }, found) =>
    world.roster.teams.indexOf(found),
  ),
  declare('GetTeamClan', { doc: "A team's clan.", takes: [team()], gives: ['clan'] }, (_, { clan }) => clan),
  declare(
    'SetTeamLabel',
    {
      doc: "Sets or clears the text beside a team's health.",
      takes: [team(), optional(text('label'))],
      gives: ['done'],
      ifMissing: false,
    },
    ({ world }, labelled, label = '') => {
      if (label !== labelled.label)
        world.emit({ type: 'teamLabel', team: world.roster.teams.indexOf(labelled), label });
      labelled.label = label;
      return true;
    },
  ),
  declare(
    'SetClanColor',
    { doc: "Sets a clan's colour, from 0xRRGGBBAA.", takes: [clan(), int('color')] },
    (_, of, color) => {
      of.color = color >>> 8;
    },
  ),
  declare(
    'GetClanColor',
    { doc: "A clan's colour, as 0xRRGGBBAA.", takes: [clan()], gives: ['color'] },
    (_, { color }) => color * 256 + 255,
  ),
];
