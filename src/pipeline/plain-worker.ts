import { workerData } from 'node:worker_threads';
import { sortFiles, type Sorting } from './plain';

const { sorting, paths } = workerData as { sorting: Sorting; paths: string };
sortFiles(sorting, paths.split('\0'));
