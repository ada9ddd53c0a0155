// Preloaded into a measured Node program: writes its peak memory, in kilobytes, to file descriptor 3.
/* eslint-disable @typescript-eslint/no-require-imports -- `node --require` takes CommonJS */
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
}
