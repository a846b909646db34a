import { workerData } from 'node:worker_threads';
import { sorterOf, type Sorting } from './sorting';

const { sortBatch } = sorterOf(workerData as Sorting);
while (sortBatch());
