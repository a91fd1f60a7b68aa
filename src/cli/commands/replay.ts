import { Command } from 'commander';
import { HogstepError } from '../../encoding/errors.js';
import { decodeReplay, playReplay } from '../../match/index.js';
import { Commentary } from '../commentary.js';
import { withFile } from '../named-file.js';
import { jsonOption, wholeNumber } from '../options.js';
import { note } from '../terminal.js';

function replay(files: string[], flags: { to?: number; json?: boolean }): void {
  const commentary = new Commentary(flags.json);
  let failed = false;
  files.forEach((file, index) => {
    const isLast = index === files.length - 1;
    try {
      const match = withFile(file, (bytes) =>
        playReplay(decodeReplay(bytes), { toTick: flags.to, onEvent: commentary.onEvent }),
      );
      note(`${file}: verified to tick ${match.tick}`);
      const status = isLast || !flags.json ? commentary.conclude(match) : match.scriptErrors.length;
      failed ||= status > 0;
    } catch (error) {
      // One bad file doesn't keep the others from being checked.
      if (isLast || !(error instanceof HogstepError)) throw error;
      note(`hogstep: ${error.message}`);
      failed = true;
    }
  });
  process.exitCode = Number(failed);
}

export const replayCommand = () =>
  new Command('replay')
    .description('simulate replays, and verify their hashes and results')
    .argument('<file...>')
    .option('--to <tick>', 'stop at this tick', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .addOption(jsonOption())
    .action(replay);
