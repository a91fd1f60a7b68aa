/** Reads a TOML file against a schema, with errors that name the line. */
import { parse, TomlError } from 'smol-toml';
import type { z } from 'zod';
import type { ContentFile } from '../../content/file.js';
import { badContent, ContentError, likelyCause, quoted } from '../../content/lines.js';
import { suggestion } from '../../content/spelling.js';
import { messageOf } from '../../encoding/errors.js';

export class TomlFile {
  private readonly text: string;

  /** @param place What to call it in errors. */
  constructor(
    file: ContentFile,
    readonly place: string,
  ) {
    this.text = file.text();
  }

  /** @param keys Those that occur in the schema, to suggest for one that is misspelt. */
  read<T>(schema: z.ZodType<T>, keys: readonly string[] = []): T {
    const result = schema.safeParse(this.parse(), { reportInput: true });
    if (result.success) return result.data;
    const { issues } = result.error;
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]!;
    const path = issue.path.map(String);
    if (issue.code === 'unrecognized_keys') {
      const key = issue.keys[0]!;
      throw this.refuse([...path, key], `there is no such key${suggestion(key, keys)}`);
    }
    if (issue.code === 'invalid_key') throw this.refuse(path, issue.issues[0]!.message);
    if (issue.input === undefined) throw this.refuse(path, 'it is missing');
    if (issue.code === 'invalid_value' && typeof issue.input === 'string') {
      const hint = suggestion(issue.input, issue.values.map(String));
      if (hint) throw this.refuse(path, `${quoted(issue.input)} is not known${hint}`);
    }
    throw this.refuse(path, issue.message.slice(0, 600));
  }

  /** An error about the value with that path of keys. */
  refuse(path: readonly string[], problem: string, code?: string): ContentError {
    const subject = path.map((key) => (/^[\w-]{1,64}$/.test(key) ? key : quoted(key))).join('.');
    return new ContentError(`${this.place}:${this.lineOf(path)}`, `${subject}: ${problem}`, code);
  }

  /** The first of the lines that set the most of the path. */
  private lineOf(path: readonly string[]): number {
    const keysOf = (text = '') => text.split('.').map((key) => key.replace(/["'\s]/g, ''));
    let table: string[] = [];
    let best = { line: 1, depth: 0 };
    this.text.split('\n').forEach((line, index) => {
      const header = /^\[+([^\]]*)/.exec(line.trim());
      if (header) table = keysOf(header[1]);
      const keys = header ? table : [...table, ...keysOf(/^[^=#]*(?==)/.exec(line)?.[0])];
      const differs = path.findIndex((key, at) => key !== keys[at]);
      const depth = differs < 0 ? path.length : differs;
      if (depth > best.depth) best = { line: index + 1, depth };
    });
    return best.line;
  }

  private parse(): unknown {
    try {
      return parse(this.text);
    } catch (error) {
      const problem = messageOf(error).split('\n')[0]!.replace('Invalid TOML document: ', '');
      if (!(error instanceof TomlError)) throw badContent(this.place, `not TOML: ${problem}`);
      const hint = likelyCause(this.text, error.line);
      throw badContent(`${this.place}:${error.line}`, `not TOML: ${problem}${hint}`);
    }
  }
}
