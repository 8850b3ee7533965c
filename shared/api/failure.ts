/**
 * - `usage`: the request itself is wrong, such as a malformed query.
 * - `stale`: a record changed since the caller read it.
 * - `internal`: a fault of ours; every other code has a message written for the user.
 */
export type FailureCode = 'usage' | 'input' | 'missing' | 'stale' | 'refused' | 'storage' | 'cancelled' | 'internal';

/** An error as plain data, which is how it crosses threads and hosts. */
export interface FailureData {
  code: FailureCode;
  message: string;
  /** Where in a query or spec the fault is, from 0. */
  position?: number;
}

export type CallResult<Output = unknown> = { ok: true; value: Output } | { ok: false; failure: FailureData };

/** An error whose message says what happened, to which file or record, and what to do. */
export class Failure extends Error {
  readonly code: FailureCode;
  readonly position: number | undefined;

  constructor(code: FailureCode, message: string, position?: number) {
    super(message);
    this.code = code;
    this.position = position;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function unwrap<Output>(result: CallResult<Output>): Output {
  if (result.ok) return result.value;
  throw new Failure(result.failure.code, result.failure.message, result.failure.position);
}
