import { Bundle, type FileHash } from '../content/bundle.js';
import { ContentFile, type ContentSource } from '../content/file.js';
import { MAP_FILES } from '../content/map.js';
import { HogstepError } from '../encoding/errors.js';
import type { MatchConfig } from '../match/index.js';
import { requireSameContent } from '../protocol/content-check.js';

/** Keeps downloaded files by their SHA-256. A Map will do. What it gives back is verified. */
export interface ContentCache {
  get(hash: string): Uint8Array | undefined | Promise<Uint8Array | undefined>;
  set(hash: string, bytes: Uint8Array): unknown;
}

export interface Download {
  path: string;
  /** How many files are at hand, of how many. */
  done: number;
  total: number;
  /** How many bytes of this one have come, of how many. A file that comes in one piece is told without them. */
  received?: number;
  size?: number;
}

export interface ContentOptions {
  /** Your own files. By default there are none, and all are fetched. */
  content?: ContentSource;
  /** False makes a file that differs an error, instead of a download. */
  fetch?: boolean;
  cache?: ContentCache;
}

/** Gets the files of a match together: from the client's own, from its cache, or from the server. */
export class ContentStore {
  private readonly cache: ContentCache;
  private last = new Bundle();

  constructor(
    private readonly options: ContentOptions,
    private readonly download: (hash: string, progress: Download) => Promise<Uint8Array>,
  ) {
    this.cache = options.cache ?? new Map();
  }

  /** The hashes of the client's own copies of these files, and of all that it has of the map. */
  ownHashes(wanted: readonly FileHash[], config: MatchConfig, map = config.map): FileHash[] {
    const content = this.ownFor(config);
    const mapPaths = map === null ? [] : MAP_FILES.map((name) => `Maps/${map}/${name}`);
    const own = [...new Set([...wanted.map(({ path }) => path), ...mapPaths])].map((path) =>
      content?.read(path),
    );
    return own.flatMap((file) => (file ? [{ path: file.path, hash: file.hash }] : []));
  }

  async bundle(wanted: readonly FileHash[], config: MatchConfig): Promise<Bundle> {
    if (this.options.fetch === false) requireSameContent(wanted, this.ownHashes(wanted, config, null));
    const own = this.ownFor(config);
    const files: ContentFile[] = [];
    for (const file of wanted)
      files.push(await this.find(file, own, { path: file.path, done: files.length, total: wanted.length }));
    return (this.last = new Bundle(files));
  }

  /** A snapshot that a sync has named. It has a checksum of its own, and is of no use later. */
  snapshot(hash: string): Promise<Uint8Array> {
    return this.download(hash, { path: 'snapshot', done: 0, total: 1 });
  }

  private async find(
    { path, hash }: FileHash,
    own: ContentSource | undefined,
    progress: Download,
  ): Promise<ContentFile> {
    const held = [this.last.read(path), this.readOwn(own, path)].find((file) => file?.hash === hash);
    if (held) return held;
    const cached = await this.cache.get(hash);
    const kept = cached && new ContentFile(path, cached);
    if (kept?.hash === hash) return kept;
    const fetched = new ContentFile(path, await this.download(hash, progress));
    if (fetched.hash !== hash) {
      throw new HogstepError(
        'bad_content',
        `the server sent a ${path} with hash ${fetched.hash}, not ${hash}`,
      );
    }
    await this.cache.set(hash, fetched.bytes);
    return fetched;
  }

  /** With the libraries of the match's packs, if the client can find them. */
  private ownFor({ map, scripts }: MatchConfig): ContentSource | undefined {
    const { content } = this.options;
    try {
      return content?.forMatch?.({ map, scripts }).content ?? content;
    } catch {
      return content;
    }
  }

  /** An own copy that can't be read is replaced like one that differs. */
  private readOwn(own: ContentSource | undefined, path: string): ContentFile | undefined {
    try {
      return own?.read(path);
    } catch {
      return undefined;
    }
  }
}
