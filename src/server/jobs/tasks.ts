/** The work that is too slow for the thread that runs rooms. Arguments and results are plain data. */
import type { Plan } from '../../rules/bots.js';
import { playReplay, rulesFor } from '../../rules/index.js';
import type { Bundle } from '../../content/bundle.js';
import type { ContentSource } from '../../content/file.js';
import { differences } from '../../match/differences.js';
import { encodeReplay, type Match, type MatchSettings } from '../../match/index.js';
import type { Saved } from '../../match/snapshot.js';
import { decodeEvidence } from '../../protocol/codec.js';
import type { BotName, Catalogue } from '../../protocol/shapes.js';
import { encodeReport, type DesyncReport } from '../desync-report.js';
import type { StoredReplay } from '../store/records.js';
import { encodeCheckpoint, recoverMatch, type Checkpoint } from './checkpoint.js';

/** The content of a server. */
export interface Library extends ContentSource {
  catalogue(): Catalogue;
  /** What the players of a match should know, such as that its theme is not installed. */
  warningsFor(match: Match, settings: MatchSettings): string[];
}

export const packFiles = (bundle: Bundle) => bundle.files.map(({ path, bytes }) => ({ path, bytes }));

/** Tasks on the server's own content. */
export const LIBRARY_TASKS = {
  catalogue: (library: Library) => library.catalogue(),

  prepare(library: Library, { rules, settings }: { rules: number; settings: MatchSettings }) {
    const match = rulesFor(rules).create(settings, library);
    return {
      saved: match.capture(),
      files: packFiles(match.bundle),
      warnings: library.warningsFor(match, settings),
    };
  },
};

function readEvidence(bytes: Uint8Array | undefined): unknown {
  try {
    return bytes && decodeEvidence(bytes);
  } catch {
    return undefined;
  }
}

/** Tasks on the bundle of one match. */
export const BUNDLE_TASKS = {
  checkpoint: (_: Bundle, checkpoint: Checkpoint) => encodeCheckpoint(checkpoint),

  recover: recoverMatch,

  think(
    bundle: Bundle,
    job: { saved: Saved; team: number; bot: BotName; choiceNumber: number },
  ): Promise<Plan> {
    const rules = rulesFor(job.saved.rulesVersion);
    const { builtInBot, planChoice } = rules.engine;
    const match = rules.revive(job.saved, bundle);
    const options = { seed: match.config.seed, choiceNumber: job.choiceNumber };
    return planChoice(builtInBot(job.bot)!, match, job.team, options);
  },

  replay(bundle: Bundle, stored: StoredReplay): Uint8Array {
    const { rulesVersion, config, inputs, checkpoints, turnResults, result } = stored;
    return encodeReplay({ rulesVersion, config, bundle, inputs, checkpoints, turnResults, result });
  },

  report(
    bundle: Bundle,
    job: { about: Omit<DesyncReport, 'differences' | 'replay'>; stored: StoredReplay; evidence?: Uint8Array },
  ): Uint8Array {
    const theirs = readEvidence(job.evidence);
    const ours = () => playReplay({ ...job.stored, bundle }, { toTick: job.about.tick }).describe();
    const found = theirs === undefined ? null : differences(ours(), theirs);
    return encodeReport({
      ...job.about,
      differences: found,
      replay: BUNDLE_TASKS.replay(bundle, job.stored),
    });
  },
};
