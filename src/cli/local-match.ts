import { playMatch } from '../bots/index.js';
import { encodeReplay, Match, Recorder } from '../match/index.js';
import { loadBot } from '../node/load-bot.js';
import { themeWarnings } from '../node/theme-warnings.js';
import { writeFile } from '../node/write-file.js';
import { Commentary } from './commentary.js';
import { botsForSeats, settingsFrom, type MatchFlags } from './match-setup.js';
import { note } from './terminal.js';

export async function playLocally(flags: MatchFlags): Promise<number> {
  const { settings, folders } = settingsFrom(flags);
  const commentary = new Commentary(flags.json);
  const match = Match.create(settings, folders, { onEvent: commentary.onEvent });
  for (const warning of themeWarnings(folders, match)) note(`warning: ${warning}`);
  const recorder = new Recorder(match);
  if (!match.outcome) {
    const { teams } = match.view();
    const seated = botsForSeats(flags.bots, teams.filter(({ botLevel }) => botLevel === 0).length);
    const names = teams.map(({ botLevel }) => (botLevel > 0 ? `level${botLevel}` : seated.shift()!));
    const onFault = (team: number, message: string) => note(`bot ${names[team]} (team ${team}): ${message}`);
    await playMatch(recorder, await Promise.all(names.map(loadBot)), { onFault });
  }
  if (flags.save !== undefined) writeFile(flags.save, encodeReplay(recorder.replay()));
  return commentary.conclude(match);
}
