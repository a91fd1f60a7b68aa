import path from 'node:path';
import { statOf } from '../node/read-file.js';
import { makeFolder, requireWritable, writeFile } from '../node/write-file.js';
import type { GameResult } from './game.js';
import type { RunOptions } from './run.js';

/** Every game, those in which a bot had a fault, or those with these numbers. */
export type Keep = 'all' | 'faults' | number[];

/** The options that make a tournament write replays to a folder. */
export function keepReplays(folder: string, keep: Keep): Pick<RunOptions, 'wantsReplay' | 'onReplay'> {
  const fileOf = (number: number) => path.join(folder, `game-${number}.hogreplay`);
  makeFolder(folder);
  requireWritable(fileOf(1));
  const mayKeep = (number: number, result: GameResult | undefined) => {
    if (keep !== 'faults') return keep === 'all' || keep.includes(number);
    return result?.seats.some(({ faults }) => faults > 0) ?? true;
  };
  return {
    wantsReplay: (number, known) => mayKeep(number, known) && !(known && statOf(fileOf(number))),
    onReplay(number, replay, result) {
      if (mayKeep(number, result)) writeFile(fileOf(number), replay);
    },
  };
}
