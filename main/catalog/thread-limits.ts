import type { ResourceLimits } from 'node:worker_threads';

export const THREAD_LIMITS: ResourceLimits = {
  // Records are soon garbage, so the 192 MB that each thread would take for new objects is only more memory to touch.
  maxYoungGenerationSizeMb: 48,
  // By default each thread reserves 512 MB for compiled code, and the program aborts where a cap on memory refuses that.
  codeRangeSizeMb: 64,
};
