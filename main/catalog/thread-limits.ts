import type { ResourceLimits } from 'node:worker_threads';

/** Records are soon garbage, so the 192 MB that each thread would take for new objects is only more memory to touch. */
export const THREAD_LIMITS: ResourceLimits = { maxYoungGenerationSizeMb: 48 };
