import type { FileHash } from '../content/bundle.js';
import { HogstepError } from '../encoding/errors.js';
import type { FileMismatch } from './shapes.js';

/** Client and server have different content. `files` has each file that differs. */
export class ContentMismatchError extends HogstepError {
  constructor(readonly files: readonly FileMismatch[]) {
    const lines = files.map(
      ({ path, server, client }) =>
        `${path} (server ${server ?? 'has none'}, client ${client ?? 'has none'})`,
    );
    super('content_mismatch', `the content differs from the server's in ${lines.join(', ')}`);
  }
}

/** Throws unless the two lists name the same files with the same hashes. */
export function requireSameContent(server: readonly FileHash[], client: readonly FileHash[]): void {
  const byPath = (files: readonly FileHash[]) => new Map(files.map(({ path, hash }) => [path, hash]));
  const [ours, theirs] = [byPath(server), byPath(client)];
  const differing = [...new Set([...ours.keys(), ...theirs.keys()])]
    .map((path) => ({ path, server: ours.get(path) ?? null, client: theirs.get(path) ?? null }))
    .filter((file) => file.server !== file.client);
  if (differing.length > 0) throw new ContentMismatchError(differing);
}
