// Preloaded into a server, so that the benchmark can ask for its heap after a full collection.
process.on('message', () => {
  globalThis.gc();
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
