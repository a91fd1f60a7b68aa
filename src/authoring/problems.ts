import path from 'node:path';
import { ContentError } from '../content/lines.js';
import { HogstepError } from '../encoding/errors.js';
import { isBelow } from '../node/folders/disk-folder.js';

export interface Problem {
  /** On disk, counted from the working folder if it is in there. */
  file: string;
  /** 1 where the fault is in the file as a whole. */
  line: number;
  severity: 'error' | 'warning';
  message: string;
}

/** Gives the place on disk of a path in a data folder. */
export type Locate = (path: string) => string | undefined;

const shortPlace = (place: string) => (isBelow('.', place) ? path.relative('.', place) || '.' : place);

/** What a check finds, each thing once. */
export class Problems {
  private readonly found = new Map<string, Problem>();

  add(severity: Problem['severity'], place: string, line: number, message: string): void {
    const problem = { file: shortPlace(place), line, severity, message };
    this.found.set(JSON.stringify(problem), problem);
  }

  /** @param place A path in a data folder or on disk, perhaps with `:` and a line number. */
  addAt(severity: Problem['severity'], place: string, message: string, locate?: Locate): void {
    const [, file = place, line = 1] = /^(.*):(\d+)$/s.exec(place) ?? [];
    this.add(severity, locate?.(file) ?? file, Number(line), message);
  }

  /**
   * Does some work, and notes the error that it may end in.
   * @param fallback The place to blame for an error that names none.
   */
  attempt<T>(fallback: string, locate: Locate | undefined, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof ContentError) this.addAt('error', error.place, error.problem, locate);
      else if (error instanceof HogstepError) this.add('error', fallback, 1, error.message);
      else throw error;
      return undefined;
    }
  }

  hasError(place: string, matches: (problem: Problem) => boolean): boolean {
    const file = shortPlace(place);
    return [...this.found.values()].some(
      (each) => each.file === file && each.severity === 'error' && matches(each),
    );
  }

  sorted(): Problem[] {
    return [...this.found.values()].sort((a, b) =>
      a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
    );
  }
}
