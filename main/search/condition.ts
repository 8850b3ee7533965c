import type { Wording } from '#shared/search/wording.ts';

/** Where words are looked for: in a named search field, or in a tag and some of its subfields. */
export type Target = { field: string } | { tag: RegExp; codes: string };

/** A query with its words analyzed and its prefixes resolved: what the index is asked. */
export type Condition =
  | { type: 'and' | 'or'; parts: Condition[] }
  | { type: 'not'; part: Condition }
  | { type: 'words'; target: Target; wording: Wording }
  /** Whole values of a field from `first` to `last`, that fit the pattern if there is one. */
  | { type: 'values'; field: string; first: string; last: string; pattern?: string }
  | { type: 'records'; ids: () => Iterable<number> };

export const EVERYTHING: Condition = { type: 'and', parts: [] };
export const NOTHING: Condition = { type: 'or', parts: [] };
