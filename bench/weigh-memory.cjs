// Preloaded into the server: answers each message with the bytes that are still in use. It needs `--expose-gc`.
process.on('message', () => {
  // Dead array buffers are swept in the background, and count until the next collection waits for that.
  globalThis.gc();
  globalThis.gc();
  // `external` holds the WebAssembly memory, where a tree that is not freed would stay.
  const { heapUsed, external } = process.memoryUsage();
  process.send(heapUsed + external);
});
