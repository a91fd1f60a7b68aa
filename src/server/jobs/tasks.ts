/** The work that is too slow for the threads that run rooms and matches. Arguments and results are plain data. */
import { planGivenChoice } from '../../bots/given-choice.js';
import type { Choice, Plan } from '../../rules/bots.js';
import { playReplay, rulesFor } from '../../rules/index.js';
import type { Bundle } from '../../content/bundle.js';
import type { ContentSource } from '../../content/file.js';
import { HogstepError } from '../../encoding/errors.js';
import { differences } from '../../match/differences.js';
import { encodeReplay, type Match, type MatchSettings, type Replay } from '../../match/index.js';
import { decodeEvidence } from '../../protocol/codec.js';
import type { BotName, Catalogue } from '../../protocol/shapes.js';
import { encodeReport, type DesyncReport } from './desync-report.js';
import type { StoredReplay } from '../store/records.js';
import { encodeCheckpoint, restoreMatch, type MatchToRestore } from './checkpoint.js';
import { packFiles, packState, unpackState, type PackedState } from './packing.js';

/** The content of a server. */
export interface Library extends ContentSource {
  catalogue(): Catalogue;
  /** What the players of a match should know, such as that its theme is not installed. */
  warningsFor(match: Match, settings: MatchSettings): string[];
}

/** Scripts decide how long most of them take, so each is stopped after this. */
export const TIME_LIMITS_MS = {
  catalogue: 60_000,
  checkpoint: 60_000,
  prepare: 15_000,
  // It does what `prepare` did, and must not fail where that just got through.
  restore: 60_000,
  prepareAgain: 60_000,
  think: 4000,
  plan: 4000,
  replay: 60_000,
  report: 60_000,
};

/** A turn's clock runs while these wait, so they have a queue and threads of their own. */
export const isUrgent = (task: string): boolean => task === 'think' || task === 'plan';

const startOf = (match: Match) => ({
  rules: match.rulesVersion,
  config: match.config,
  state: packState(match),
  teams: match.view().teams.map(({ name, clan, botLevel }) => ({ name, clan, botLevel })),
});

/** Tasks that need no bundle. */
export const LIBRARY_TASKS = {
  catalogue: (library: Library) => library.catalogue(),

  checkpoint: (_: Library, state: PackedState) => encodeCheckpoint(state),

  prepare(library: Library, { rules, settings }: { rules: number; settings: MatchSettings }) {
    const match = rulesFor(rules).create(settings, library);
    if (match.outcome?.status === 'aborted') throw new HogstepError('script_aborted', match.outcome.reason);
    return {
      ...startOf(match),
      contentHash: match.bundle.hash,
      files: packFiles(match.bundle),
      warnings: [...library.warningsFor(match, settings), ...match.scriptErrors],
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
  restore: restoreMatch,

  prepareAgain: (bundle: Bundle, { rules, config }: Pick<MatchToRestore, 'rules' | 'config'>) =>
    startOf(rulesFor(rules).create(config, bundle)),

  think(
    bundle: Bundle,
    job: { state: PackedState; team: number; bot: BotName; choiceNumber: number },
  ): Promise<Plan> {
    const { saved } = unpackState(job.state);
    const rules = rulesFor(saved.rulesVersion);
    const { builtInBot, planChoice } = rules.engine;
    const match = rules.revive(saved, bundle);
    const options = { seed: match.config.seed, choiceNumber: job.choiceNumber };
    return planChoice(builtInBot(job.bot)!, match, job.team, options);
  },

  async plan(bundle: Bundle, job: { state: PackedState; team: number; choice: Choice }): Promise<Plan> {
    const { saved } = unpackState(job.state);
    const rules = rulesFor(saved.rulesVersion);
    const match = rules.revive(saved, bundle);
    const outcome = await planGivenChoice(rules.engine.planChoice, match, job.team, job.choice);
    if ('code' in outcome) throw new HogstepError(outcome.code, outcome.message);
    return outcome;
  },

  replay(bundle: Bundle, stored: StoredReplay & Pick<Replay, 'players'>): Uint8Array {
    const { rulesVersion, config, inputs, checkpoints, turnResults, result, players } = stored;
    return encodeReplay({ rulesVersion, config, bundle, inputs, checkpoints, turnResults, result, players });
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
