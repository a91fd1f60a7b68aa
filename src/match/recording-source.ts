import { Bundle, MAX_BUNDLE_FILES } from '../content/bundle.js';
import { contentPath, fileNamesIn, type ContentFile, type ContentSource } from '../content/file.js';
import { foldersLoadedFrom, scriptsNamedIn } from '../content/lua-references.js';
import { openPackage, type Package } from '../content/package.js';
import { readSprite, spritesNamedIn } from '../content/sprites.js';
import { HogstepError } from '../encoding/errors.js';

/** Each look for a file costs disk time that fuel doesn't count. */
const MAX_LOOKUPS = 2000;
const MAX_SCRIPTS_OF_FOLDER = 100;

/** Notes what set-up reads, since scripts may choose their map and libraries as they run. */
export class RecordingSource implements ContentSource {
  /** Missing files too: a path has one answer throughout, as it has for those who get only the bundle. */
  private readonly answers = new Map<string, ContentFile | undefined>();
  /** The `.hwp` files beside the scripts so far, which lie over the source. The latest is first. */
  private readonly sidecars: Package[] = [];

  constructor(private readonly source: ContentSource) {}

  read(path: string): ContentFile | undefined {
    if (this.answers.has(path)) return this.answers.get(path);
    if (this.answers.size >= MAX_LOOKUPS) {
      throw new HogstepError('bad_content', `a match may look for at most ${MAX_LOOKUPS} files`);
    }
    const file = this.find(path);
    this.answers.set(path, file);
    const sidecar = file && path.endsWith('.lua') && this.find(path.replace(/lua$/, 'hwp'));
    if (sidecar) this.sidecars.unshift(sidecar.derive(openPackage));
    return file;
  }

  /** What was read, and the scripts and sprites that it names or may load. */
  bundle(theme: string): Bundle {
    const files = () => [...this.answers.values()].filter((file) => file !== undefined);
    const isScript = (file: ContentFile) => file.path.endsWith('.lua');
    for (const file of this.answers.values()) {
      if (!file || !isScript(file) || files().length > MAX_BUNDLE_FILES) continue;
      for (const path of file.derive(scriptsNamedIn)) this.read(path);
      for (const folder of file.derive(foldersLoadedFrom)) this.readScriptsIn(folder);
    }
    for (const sprite of spritesNamedIn(files().filter(isScript))) readSprite(this, sprite, theme);
    return new Bundle(files());
  }

  /** A script that can't be read is left out, as nothing says that the match needs it. */
  private readScriptsIn(folder: string): void {
    const packed = this.sidecars.flatMap((sidecar) => fileNamesIn(sidecar.paths(), folder));
    const names = new Set([...packed, ...(this.source.list?.(folder) ?? [])]);
    const scripts = [...names].filter((name) => name.endsWith('.lua')).sort();
    for (const name of scripts.slice(0, MAX_SCRIPTS_OF_FOLDER)) {
      try {
        this.read(`${folder}/${name}`);
      } catch (error) {
        if (!(error instanceof HogstepError)) throw error;
      }
    }
  }

  private find(path: string): ContentFile | undefined {
    if (contentPath(path) !== path) return undefined;
    return (this.sidecars.find((sidecar) => sidecar.has(path)) ?? this.source).read(path);
  }
}
