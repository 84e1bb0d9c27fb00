// Loaded into a process that has --expose-gc. It answers each message with the bytes of its live heap.
process.on("message", () => {
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
