/** The entry point of a job thread. */
import { workerData } from 'piscina';
import { DataFolders } from '../../node/folders/data-folders.js';
import { runInBackground } from '../background.js';
import { withinTime } from '../time-limit.js';
import { libraryOf } from './library.js';
import { jobRunner } from './runner.js';

const { data, locked } = workerData as { data: string[]; locked: boolean };

runInBackground();

export default jobRunner(libraryOf(new DataFolders(data, { locked, skipDamaged: true })), withinTime);
