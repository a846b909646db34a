import { workerData } from 'node:worker_threads';
import { joinClassifying, type Classifying } from './classifying';

const { classifyBatch } = joinClassifying(workerData as Classifying);

let hasMore = true;
while (hasMore) hasMore = classifyBatch();
