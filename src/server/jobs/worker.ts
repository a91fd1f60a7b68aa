import { workerData } from 'piscina';
import { DataFolders } from '../../node/data-folders.js';
import { libraryOf } from './library.js';
import { jobRunner } from './runner.js';

export default jobRunner(libraryOf(new DataFolders((workerData as { data: string[] }).data)));
