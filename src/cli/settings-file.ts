/** Reads the file of `--settings`, and checks it at once so that a fault is named by that file. */
import { z } from 'zod';
import { ContentFile } from '../content/file.js';
import { badContent, likelyCause } from '../content/lines.js';
import { suggestion } from '../content/spelling.js';
import { messageOf } from '../encoding/errors.js';
import { plainText } from '../encoding/schema.js';
import { configSchema, teamSettingsSchema, type MatchSettings } from '../match/config.js';
import { PROFILE_KEYS } from '../node/packs/profiles.js';
import { TomlFile } from '../node/packs/toml.js';
import { readFile } from '../node/read-file.js';

const MAX_BYTES = 256 * 1024;
const fileSchema = configSchema.extend({ profile: plainText(64).nullish() });
const KEYS = [...Object.keys({ ...fileSchema.shape, ...teamSettingsSchema.shape }), ...PROFILE_KEYS];

/** It fills in no defaults, which would hide what a profile has. */
const uncompleted = z.custom<MatchSettings>().check((payload) => {
  const { error } = fileSchema.safeParse(payload.value, { reportInput: true });
  payload.issues.push(...((error?.issues ?? []) as typeof payload.issues));
});

function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const problem = `not JSON: ${messageOf(error).split('\n')[0]}`;
    if (position === undefined) throw badContent(place, problem);
    const line = text.slice(0, Number(position)).split('\n').length;
    throw badContent(`${place}:${line}`, problem + likelyCause(text, line));
  }
}

export function readSettingsFile(place: string): MatchSettings {
  const file = new ContentFile('settings.toml', readFile(place, MAX_BYTES));
  if (/\.toml$/i.test(place)) return new TomlFile(file, place).read(uncompleted, KEYS);
  const result = uncompleted.safeParse(parseJson(file.text(), place));
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const hint = issue.code === 'unrecognized_keys' ? suggestion(issue.keys[0]!, KEYS) : '';
  const path = issue.path.length > 0 ? `${issue.path.map(String).join('.')}: ` : '';
  throw badContent(place, `${path}${issue.message.slice(0, 600)}${hint}`);
}
