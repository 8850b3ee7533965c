import type { Progress } from '#shared/api/desk.ts';
import type { CallResult } from '#shared/api/failure.ts';
import type { CallRequest } from '#shared/api/method.ts';
import type { Access } from './grants.ts';

export type ToWorker =
  /** `cancel` is shared memory, because a worker that is busy in SQLite reads no messages. */
  { type: 'call'; request: CallRequest; access: Access; cancel: Int32Array } | { type: 'close' };

export type FromWorker = { type: 'progress'; progress: Progress } | { type: 'result'; result: CallResult };
