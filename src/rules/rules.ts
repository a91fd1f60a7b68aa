import { Bundle } from '../content/bundle.js';
import type { ContentFile, ContentSource } from '../content/file.js';
import { HogstepError } from '../encoding/errors.js';
import { RULES_VERSION } from '../match/config.js';
import type { Match, MatchOptions, MatchSettings, Scenery } from '../match/index.js';
import type { Saved } from '../match/snapshot.js';
import type * as engine from './engine.js';

export type Engine = typeof engine;

/**
 * One version of the rules: the current source, or a release's frozen module. Get one from `rulesFor`.
 * Its matches have the same interface whatever the version, and take content from any source.
 */
export class Rules {
  readonly version: number;
  /** @internal */
  readonly engine: Engine;
  /** A file keeps what was decoded from it, so each has one twin here for as long as it lives. */
  readonly #twins = new WeakMap<ContentFile, ContentFile>();

  /** @internal */
  constructor(engine: Engine) {
    this.version = engine.RULES_VERSION;
    this.engine = engine;
  }

  /** As `Match.create`, under these rules. */
  create(settings?: MatchSettings, content: ContentSource = new Bundle(), options?: MatchOptions): Match {
    try {
      return this.engine.Match.create(settings, this.#source(content), options);
    } catch (error) {
      const isUnknown =
        error instanceof HogstepError && /^match settings: .*Unrecognized key/.test(error.message);
      if (!isUnknown || this.version === RULES_VERSION) throw error;
      throw new HogstepError(
        error.code,
        `${error.message}; rules version ${this.version} has no such setting`,
      );
    }
  }

  /** Continues from a snapshot that these rules made. */
  restore(snapshot: Uint8Array, bundle = new Bundle(), options?: MatchOptions): Match {
    return this.engine.Match.restore(snapshot, this.#ownBundle(bundle), options);
  }

  /** @internal */
  revive(saved: Saved, bundle: Bundle): Match {
    return this.engine.Match.revive(saved, this.#ownBundle(bundle));
  }

  /** @internal */
  sceneryOf({ config, bundle }: Pick<Match, 'config' | 'bundle'>): Scenery {
    return this.engine.sceneryOf({ config, bundle: this.#ownBundle(bundle) });
  }

  /** Some files, as these rules read them. */
  bundle(files: Iterable<ContentFile>): Bundle {
    return new this.engine.Bundle(Array.from(files, (file) => this.#own(file)));
  }

  #ownBundle(bundle: Bundle): Bundle {
    return bundle.constructor === this.engine.Bundle ? bundle : this.bundle(bundle.files);
  }

  #own(file: ContentFile): ContentFile {
    const { ContentFile } = this.engine;
    if (file.constructor === ContentFile) return file;
    let twin = this.#twins.get(file);
    if (!twin) {
      twin = Object.assign(new ContentFile(file.path, file.bytes), { doubt: file.doubt });
      this.#twins.set(file, twin);
    }
    return twin;
  }

  #source(content: ContentSource): ContentSource {
    return {
      read: (path) => {
        const file = content.read(path);
        return file && this.#own(file);
      },
      list: (folder) => content.list?.(folder) ?? [],
      forMatch: (settings) => {
        const chosen = content.forMatch?.(settings) ?? { settings, content };
        return { settings: chosen.settings, content: this.#source(chosen.content) };
      },
    };
  }
}
