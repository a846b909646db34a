import { workerData } from 'node:worker_threads';
import { joinSorting, type Sorting } from './sorting';

const { sortBatch } = joinSorting(workerData as Sorting);
let hasMore = true;
while (hasMore) hasMore = sortBatch();
