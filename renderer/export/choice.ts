import type { Load, Selection } from '#shared/api/export.ts';
import type { Kind } from '#shared/catalog/entry.ts';

/** What another screen can open Export with: `openScreen('export', params)`. */
export interface ExportParams {
  scope?: Selection['scope'];
  /** The records that a batch loaded, in place of a scope. */
  batch?: number;
  count?: number;
  kind?: Kind;
  profile?: string;
  /** Makes the same request a new one. */
  at?: number;
}

export type Which = 'changed' | 'all' | 'search' | 'batch' | 'chosen';

export interface Choice {
  /** Empty for records as they are. */
  profile: string;
  kind: Kind;
  which: Which;
  query: string;
  batch?: Load['scope'];
}

/** Undefined while a search or a batch has yet to be named. */
export function selectionOf({ which, kind: type, query, batch }: Choice, params: ExportParams): Selection | undefined {
  if (which === 'search') return query.trim() ? { type, scope: { search: { type, query } } } : undefined;
  if (which === 'batch') return batch === undefined ? undefined : { type, scope: batch };
  return which === 'chosen' ? { type, scope: params.scope } : { type, changed: which === 'changed' };
}
