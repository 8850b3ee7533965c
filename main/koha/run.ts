import { createHash } from 'node:crypto';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { Choice, Decision, KohaCodes, PushConflict, PushReport, PushRequest, Tally } from '#shared/api/koha.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import type { Target } from '#shared/export/outgoing.ts';
import type { KohaClient, RecordKind } from './client.ts';
import type { Links } from './links.ts';

const CONFLICTS_WITH_RECORDS = 200;

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('base64url').slice(0, 22);
}

/** One push: what its steps share, and what they have to report. */
export class PushRun {
  readonly catalog: Catalog;
  readonly koha: KohaClient;
  readonly links: Links;
  readonly target: Target;
  readonly dryRun: boolean;
  readonly report: PushReport;
  codes: KohaCodes = {};
  /** Koha's highest numbers, as far as this push knows. */
  readonly newest: Partial<Record<RecordKind, number>> = {};
  readonly #deletions: boolean;
  readonly #decisions: Map<number, Decision>;

  constructor(parts: Pick<PushRun, 'catalog' | 'koha' | 'links' | 'target'>, request: PushRequest) {
    this.catalog = parts.catalog;
    this.koha = parts.koha;
    this.links = parts.links;
    this.target = parts.target;
    this.dryRun = request.dryRun;
    this.#deletions = request.deletions;
    this.#decisions = new Map(request.decisions.map((decision) => [decision.id, decision]));
    const none = (): Tally => ({ created: 0, updated: 0, deleted: 0 });
    const lists = { conflicts: [], problems: [], interrupted: null };
    this.report = { ...none(), unchanged: 0, authorities: none(), items: none(), ...lists, dryRun: request.dryRun };
  }

  count(kind: RecordKind | 'item', what: keyof Tally): void {
    (kind === 'item' ? this.report.items : this.report)[what]++;
    if (kind === 'authority') this.report.authorities[what]++;
  }

  /** What the user decided about this. If they have not, it is reported as a conflict. */
  decide(conflict: PushConflict): Choice | undefined {
    const { choice, seen = conflict.seen } = this.#decisions.get(conflict.id) ?? {};
    if (choice && conflict.choices.includes(choice) && seen === conflict.seen) return choice;
    if (conflict.reason === 'deleted' && this.#deletions && conflict.choices.includes('delete')) return 'delete';
    const { theirs: _, ours: __, ...brief } = conflict;
    this.report.conflicts.push(this.report.conflicts.length < CONFLICTS_WITH_RECORDS ? conflict : brief);
    return undefined;
  }

  /** Every state that a record has had here, the oldest first. */
  versionsOf(id: number): StoredEntry[] {
    return this.catalog
      .sql<number>(
        'SELECT DISTINCT after_version FROM revision WHERE record_id = ? AND after_version NOT NULL ORDER BY 1',
      )
      .pluck()
      .all(id)
      .map((version) => this.catalog.version(id, version));
  }
}
