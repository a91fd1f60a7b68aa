import { Bundle, MAX_BUNDLE_FILES } from '../content/bundle.js';
import type { ContentFile, ContentSource } from '../content/file.js';
import { scriptsNamedIn } from '../content/lua-references.js';

/** Notes what set-up reads, since scripts may choose their map and libraries as they run. */
export class RecordingSource implements ContentSource {
  private readonly files = new Map<string, ContentFile>();

  constructor(private readonly source: ContentSource) {}

  read(path: string): ContentFile | undefined {
    const file = this.files.get(path) ?? this.source.read(path);
    if (file) this.files.set(path, file);
    return file;
  }

  /** What was read, and the scripts that it names. */
  bundle(): Bundle {
    for (const file of this.files.values()) {
      if (this.files.size > MAX_BUNDLE_FILES) break;
      if (file.path.endsWith('.lua')) for (const path of file.derive(scriptsNamedIn)) this.read(path);
    }
    return new Bundle(this.files.values());
  }
}
