import type { z } from 'zod';

/**
 * Where a method runs.
 * - `read`: quick answers from one snapshot of the catalog. Nothing slow belongs here, since searches wait behind it.
 * - `write`: one at a time, in order of arrival.
 * - `task`: long reads and network work, each in a thread to itself.
 * - `desk`: the host's own thread, for what must answer whatever the workers are doing.
 */
export type Lane = 'read' | 'write' | 'task' | 'desk';

/** One call of the API. Its input is checked by `input`; its output is plain JSON. */
export interface Method<Input extends z.ZodType = z.ZodType, Output = unknown> {
  name: string;
  lane: Lane;
  input: Input;
  /** Never set: it only carries the type. */
  output?: Output;
}

export type InputOf<M extends Method> = z.input<M['input']>;
export type ParsedInputOf<M extends Method> = z.output<M['input']>;
export type OutputOf<M extends Method> = Exclude<M['output'], undefined>;

/** Declares a method: `method('records.get', 'read', z.object({ id })).returns<StoredEntry>()`. */
export function method<Input extends z.ZodType>(
  name: string,
  lane: Lane,
  input: Input,
): { returns<Output>(): Method<Input, Output> } {
  return { returns: () => ({ name, lane, input }) };
}

export interface CallRequest {
  /** Chosen by the caller, who can follow and cancel the call by it. */
  id: string;
  method: string;
  lane: Lane;
  input: unknown;
}
