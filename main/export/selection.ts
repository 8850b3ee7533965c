import type { Catalog } from '#main/catalog/catalog.ts';
import { describeChange, liveIdsOfChange } from '#main/catalog/history.ts';
import { resolveScope } from '#main/search/scope.ts';
import type { Load, ParsedSelection } from '#shared/api/export.ts';
import { Failure } from '#shared/api/failure.ts';
import { KIND_LABELS, type Kind } from '#shared/catalog/entry.ts';
import { findChannel, sentState } from './channel.ts';
import { currentState, type Parcel } from './parcel.ts';
import { waitingIds } from './waiting.ts';

export interface Selected {
  kind: Kind;
  /** In order of entry. */
  ids: number[];
  /** For the log. */
  description: string;
  /** A deleted record goes out as it was last sent, which is how the ILS knows it. */
  parcel(id: number): Parcel | undefined;
}

export function select(catalog: Catalog, selection: ParsedSelection, profile: string | undefined): Selected {
  const { scope, changed } = selection;
  const search = scope && 'search' in scope ? scope.search : undefined;
  const asked = selection.type ?? search?.type ?? 'bib';
  const kind = profile === undefined ? asked : kindForProfile(asked);
  if (changed && profile === undefined)
    throw new Failure('usage', 'What has changed is counted for each profile. Name one, such as --profile koha.');

  const whole = !scope || (search?.type === kind && !search.query && search.filters.length === 0 && !search.schema);
  const scoped = (): number[] => {
    if (whole) return catalog.ids(kind);
    if ('batch' in scope) return asKind(catalog, idsOfBatch(catalog, scope.batch), kind);
    const found = resolveScope(catalog, scope);
    const mixed = 'change' in scope && selection.type !== undefined;
    return profile === undefined && !mixed ? found : asKind(catalog, found, kind);
  };
  let ids = changed && profile !== undefined ? waitingIds(catalog, profile, kind) : scoped();
  if (changed && !whole) {
    const within = new Set(scoped());
    ids = ids.filter((id) => within.has(id));
  }

  const channel = profile === undefined ? undefined : findChannel(catalog, profile, kind);
  const version = catalog.sql<number>('SELECT version_id FROM record WHERE id = ?').pluck();
  const parcel = (id: number): Parcel | undefined => {
    if (profile === undefined) return { state: [[id, version.get(id) ?? 0]], deleted: false };
    const now = currentState(catalog, id, kind);
    const state = now ?? sentState(catalog, channel, id);
    return state && { state, deleted: !now };
  };
  const within = whole ? undefined : scopeInWords(catalog, scope);
  const description = changed ? `What changed${within ? `: ${within}` : ''}` : (within ?? 'Everything');
  return { kind, ids, description, parcel };
}

function kindForProfile(kind: Kind): Kind {
  if (kind === 'item') return 'bib';
  if (kind === 'bib' || kind === 'authority' || kind === 'holdings') return kind;
  throw new Failure('usage', `${KIND_LABELS[kind].many} are not sent to an ILS. Export them with no profile.`);
}

export function latestLoads(catalog: Catalog): Load[] {
  return catalog
    .sql<{ change: number; batch: number | null; summary: string; at: string }>(
      `SELECT max(c.id) AS change, b.batch_id AS batch, c.summary, c.at
       FROM change c LEFT JOIN batch_change b ON b.change_id = c.id WHERE c.action = 'import'
       GROUP BY coalesce(-b.batch_id, c.id) ORDER BY 1 DESC LIMIT 100`,
    )
    .all()
    .filter(({ change, batch }) => batch !== null || !describeChange(catalog, change).undone)
    .map(({ change, batch, summary, at }) => ({
      scope: batch === null ? { change } : { batch },
      name: summary.replace(/^Imported /, ''),
      at,
    }));
}

function batchName(catalog: Catalog, batch: number): string {
  const name = catalog.sql<string>('SELECT name FROM batch WHERE id = ?').pluck().get(batch);
  if (name === undefined) throw new Failure('missing', `There is no batch ${batch}.`);
  return name;
}

function idsOfBatch(catalog: Catalog, batch: number): number[] {
  const name = batchName(catalog, batch);
  const changes = catalog.sql<number>('SELECT change_id FROM batch_change WHERE batch_id = ?').pluck().all(batch);
  if (changes.length === 0) throw new Failure('refused', `Nothing of the batch ${name} has been loaded yet.`);
  return changes.flatMap((change) => liveIdsOfChange(catalog, change));
}

/** The records of one kind among these. Where that is titles, a copy stands for its own. */
function asKind(catalog: Catalog, ids: number[], kind: Kind): number[] {
  const owner = catalog
    .sql<number | null>(`SELECT CASE WHEN r.kind = @kind THEN r.id WHEN @kind = 'bib' THEN c.title_id END
                         FROM record r LEFT JOIN copy c ON c.id = r.id WHERE r.id = @id`)
    .pluck();
  return [...new Set(ids.flatMap((id) => owner.get({ id, kind }) ?? []))].sort((a, b) => a - b);
}

function scopeInWords(catalog: Catalog, scope: NonNullable<ParsedSelection['scope']>): string {
  if ('batch' in scope) return `The batch ${batchName(catalog, scope.batch)}`;
  if ('change' in scope) return describeChange(catalog, scope.change).summary;
  if ('ids' in scope) return 'A selection';
  return scope.search.query ? `The search “${scope.search.query}”` : 'A search';
}
