import { Command } from 'commander';
import { Bundle } from '../../content/bundle.js';
import { HogstepError } from '../../encoding/errors.js';
import { decodeReplay, type Replay } from '../../match/index.js';
import { DataFolders } from '../../node/folders/data-folders.js';
import { requireWritable, writeFile } from '../../node/write-file.js';
import { drawMoment } from '../../picture/moment.js';
import { playReplay } from '../../rules/index.js';
import { Commentary } from '../commentary.js';
import { withFile } from '../named-file.js';
import { dataOption, jsonOption, usageError, wholeNumber } from '../options.js';
import { tuneForShortRun } from '../short-run.js';
import { note } from '../terminal.js';

interface Flags {
  to?: number;
  png?: string;
  data?: string[];
  json?: boolean;
}

/** A file keeps what was decoded from it, so replays of one map decode its land only once. */
function sharingFiles(record: Replay, known: Bundle | undefined): Replay {
  const files = record.bundle.files.map((file) => {
    const twin = known?.read(file.path);
    return twin?.hash === file.hash ? twin : file;
  });
  return { ...record, bundle: new Bundle(files) };
}

function replay(files: string[], flags: Flags): void {
  if (flags.png !== undefined && files.length > 1) throw usageError('--png draws one replay, not several');
  if (flags.png !== undefined) requireWritable(flags.png);
  tuneForShortRun();
  const art = new DataFolders(flags.data);
  const commentary = new Commentary(flags.json);
  let failed = false;
  let previous: Replay | undefined;
  files.forEach((file, index) => {
    const isLast = index === files.length - 1;
    try {
      const match = withFile(file, (bytes) => {
        const record = (previous = sharingFiles(decodeReplay(bytes), previous?.bundle));
        const played = playReplay(record, { toTick: flags.to, onEvent: commentary.onEvent });
        if (flags.png !== undefined) writeFile(flags.png, drawMoment(record, played.tick, art));
        return played;
      });
      note(`${file}: verified to tick ${match.tick}`);
      const status =
        isLast || !flags.json
          ? commentary.conclude(match, { players: previous!.players })
          : match.scriptErrors.length;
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
    .option('--png <file>', 'draw the last tick that was simulated; --data supplies the images of its theme')
    .addOption(dataOption())
    .addOption(jsonOption())
    .action(replay);
