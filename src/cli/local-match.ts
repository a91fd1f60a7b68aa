import { encodeReplay, Recorder, RULES_VERSION } from '../match/index.js';
import type { ReplayPlayer } from '../match/schemas.js';
import { playNamed } from '../node/bots/play-named.js';
import { playersNamed } from '../node/bots/players.js';
import { contentWarnings } from '../node/folders/content-warnings.js';
import { writeFile } from '../node/write-file.js';
import { rulesFor } from '../rules/index.js';
import { botLimits, FaultLog } from './bot-faults.js';
import { Commentary } from './commentary.js';
import { botsForSeats, settingsFrom, type MatchFlags } from './match-setup.js';
import { note } from './terminal.js';

export async function playLocally(flags: MatchFlags): Promise<number> {
  const { settings, folders } = settingsFrom(flags);
  const commentary = new Commentary(flags.json);
  const match = rulesFor(flags.rules ?? RULES_VERSION).create(settings, folders, {
    onEvent: commentary.onEvent,
  });
  for (const warning of contentWarnings(folders, match, settings)) note(`warning: ${warning}`);
  const recorder = new Recorder(match);
  const faults = new FaultLog((team) => match.view().teams[team]?.name);
  let players: ReplayPlayer[] | undefined;
  if (!match.outcome) {
    const { teams } = match.view();
    const seated = botsForSeats(flags.bots, teams.filter(({ botLevel }) => botLevel === 0).length);
    const names = teams.map(({ botLevel }) => (botLevel > 0 ? `level${botLevel}` : seated.shift()!));
    players = playersNamed(names);
    await playNamed(recorder, names, botLimits(flags), (team, message) =>
      faults.add(names[team]!, team, message),
    );
  }
  if (flags.save !== undefined) writeFile(flags.save, encodeReplay({ ...recorder.replay(), players }));
  faults.sumUp();
  return commentary.conclude(match, { botFaults: faults.counts, players });
}
