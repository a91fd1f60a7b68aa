/** A file of JSON lines that lets a tournament go on after an interruption: its terms, then each result. */
import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { decodeText } from '../content/text.js';
import { sha256 } from '../encoding/digest.js';
import { HogstepError } from '../encoding/errors.js';
import { filesOf } from '../node/bots/source.js';
import { fileProblem, readFile, statOf } from '../node/read-file.js';
import { VERSION } from '../node/version.js';
import { writeFile } from '../node/write-file.js';
import { rulesFor } from '../rules/index.js';
import { resultSchema, type GameResult } from './game.js';
import { foldersAt } from './play-game.js';
import type { Tournament } from './schedule.js';

const MAX_FILE_BYTES = 256 * 1024 * 1024;
const FORMAT_VERSION = 1;
/** `release` is the package's version, which decides nothing, and the rules version. */
const headSchema = z.object({
  version: z.int(),
  tournament: z.looseObject({ release: z.tuple([z.string(), z.int()]) }),
});
const entrySchema = z.object({ number: z.int().min(1), result: resultSchema });

/** All that decides the result of the game with a given number. */
function termsOf({
  rules,
  bots,
  format,
  seed,
  maps,
  settings,
  content,
  limits,
}: Tournament): Record<string, unknown> {
  const folders = foldersAt(content);
  return {
    rules,
    bots,
    format,
    seed,
    maps,
    settings,
    limits,
    content: maps.map((map) => rulesFor(rules).create({ ...settings, seed, map }, folders).bundle.hash),
    'bot files': bots.flatMap(filesOf).map((file) => sha256(readFile(file, MAX_FILE_BYTES))),
  };
}

function parseLine<T>(schema: z.ZodType<T>, line = ''): T | undefined {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

const linesOf = (file: string) =>
  decodeText(readFile(file, MAX_FILE_BYTES))
    .trimStart()
    .split(/\r\n?|\n/);

/** The rules version under which a journal was begun, if there is one that says. */
export function rulesOfJournal(file: string | undefined): number | undefined {
  if (file === undefined || !statOf(file)?.size) return undefined;
  return parseLine(headSchema, linesOf(file)[0])?.tournament.release[1];
}

export class Journal {
  readonly known = new Map<number, GameResult>();

  /** Reads the file, or begins it. One that belongs to another tournament is refused and left as it is. */
  constructor(
    private readonly file: string,
    tournament: Tournament,
  ) {
    const terms = termsOf(tournament);
    if (statOf(file)?.size) this.#read(terms);
    const { rules, ...others } = terms;
    const entries = Array.from(this.known, ([number, result]) => ({ number, result }));
    writeFile(
      file,
      [{ version: FORMAT_VERSION, tournament: { release: [VERSION, rules], ...others } }, ...entries]
        .map((line) => `${JSON.stringify(line)}\n`)
        .join(''),
    );
  }

  readonly add = (number: number, result: GameResult): void => {
    try {
      fs.appendFileSync(this.file, `${JSON.stringify({ number, result })}\n`);
    } catch (error) {
      throw new HogstepError('bad_file', `cannot write ${this.file}: ${fileProblem(error)}`);
    }
  };

  #read(terms: Record<string, unknown>): void {
    const refusal = (why: string) => new HogstepError('bad_file', `cannot resume from ${this.file}: ${why}`);
    const [first, ...lines] = linesOf(this.file);
    const { version, tournament } = parseLine(headSchema, first) ?? {};
    if (!tournament) throw refusal("it is not a tournament's journal, or its first line is damaged");
    if (version !== FORMAT_VERSION)
      throw refusal(`it has format ${version}; this release reads ${FORMAT_VERSION}`);
    const theirs: typeof terms = { ...tournament, rules: tournament.release[1] };
    // As they would be read back, which leaves out what is undefined.
    const ours = JSON.parse(JSON.stringify(terms)) as typeof terms;
    const changed = Object.keys(terms).filter((key) => !isDeepStrictEqual(ours[key], theirs[key]));
    if (changed.length > 0) throw refusal(`its tournament differs in ${changed.join(', ')}`);
    for (const [index, line] of lines.entries()) {
      const entry = parseLine(entrySchema, line);
      if (entry) this.known.set(entry.number, entry.result);
      // An interruption may have cut the last line short.
      else if (line.trim() && index < lines.length - 1) throw refusal(`line ${index + 2} is damaged`);
    }
  }
}
