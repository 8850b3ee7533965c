import type { z } from 'zod';

/** A setting of a catalog. Its value is JSON, checked by `schema` when it is set. */
export interface Setting<Value = unknown> {
  key: string;
  /** One sentence for `marcdesk config`. */
  description: string;
  schema: z.ZodType<Value>;
  fallback: Value;
  /** The derivations to rebuild, in the same transaction, when the value changes. */
  rebuilds?: readonly string[];
}

export function defineSetting<Value>(setting: Setting<Value>): Setting<Value> {
  return setting;
}
