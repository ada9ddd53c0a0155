import { parentPort, workerData } from 'node:worker_threads';
import { loadParser } from '../load-parser';
import { type ParseJob, parseNext } from './parse-job';

void loadParser().then((parser) => {
  const job = workerData as ParseJob;
  for (let result = parseNext(job, parser); result; result = parseNext(job, parser)) {
    const arrays =
      'parsed' in result ? [result.parsed.nodes, result.parsed.comments, result.parsed.broken] : [];
    parentPort?.postMessage(
      result,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  }
});
