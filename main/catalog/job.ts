import { Failure } from '#shared/api/failure.ts';

/** How long work reports its progress and learns that it should stop. Both calls are cheap enough for every record. */
export interface Job {
  /** Throws the `cancelled` failure if the user asked to stop. A total of 0 means that it is not known. */
  progress(label: string, done: number, total: number): void;
  readonly cancelled: boolean;
}

export const UNWATCHED: Job = { progress() {}, cancelled: false };

export function cancellation(): Failure {
  return new Failure('cancelled', 'Cancelled. Nothing was changed.');
}
