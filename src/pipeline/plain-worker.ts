import { workerData } from 'node:worker_threads';
import { sortFiles, type Sorting } from './plain';

sortFiles(workerData as Sorting);
