import fs from 'node:fs';
import { newIdentity } from '../client/index.js';
import { decodeText } from '../content/text.js';
import { HogstepError } from '../encoding/errors.js';
import { fileProblem, readFile } from '../node/read-file.js';
import { identitySecretSchema } from '../protocol/community.js';
import { note } from './terminal.js';

/** The secret in a guest's file, which is made if it is missing. An existing file is never written to. */
export function identityIn(file: string): string {
  try {
    fs.writeFileSync(file, `${newIdentity()}\n`, { flag: 'wx', mode: 0o600 });
    note(`a new identity is in ${file}; keep it secret`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST')
      throw new HogstepError('bad_file', `cannot write ${file}: ${fileProblem(error)}`);
  }
  const secret = identitySecretSchema.safeParse(decodeText(readFile(file, 4096)).trim()).data;
  if (secret !== undefined) return secret;
  throw new HogstepError(
    'bad_file',
    `${file} is no identity: that is one line of 22 to 200 letters, digits, - or _. Name a new file to make one`,
  );
}
