import type { Catalog } from '#main/catalog/catalog.ts';
import { validationOptions } from '#main/validation/check.ts';
import type { Candidate, Target } from '#shared/api/staging.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { controlValue } from '#shared/marc/record.ts';
import { type ValidationOptions, validate } from '#shared/marc/validation/validate.ts';
import { cautionsFor } from '#shared/staging/cautions.ts';
import { describe, titlesAgree } from '#shared/staging/description.ts';
import { bitsOf, MARKS } from '#shared/staging/marks.ts';
import { strongestFirst } from '#shared/staging/matcher.ts';
import { type Action, actionsFor, isDeletion, isOverlay, propose } from '#shared/staging/proposal.ts';
import type { Incoming } from './arrivals.ts';
import { getBatch } from './batches.ts';
import { MOST_PER_KEY, shortlist } from './candidates.ts';
import { headingInspector } from './headings.ts';
import { overlaid } from './load.ts';
import { type Plan, planFor } from './plan.ts';
import { getRow, incomingOf, jsonOrNull, type Row, updateRow } from './rows.ts';

type Examined = Candidate & { entry: Entry };

const CANDIDATES_KEPT = 10;

export function targetColumns(target: Target | undefined): Pick<Row, 'target_id' | 'target_version' | 'target_row'> {
  const version = target?.id === undefined ? null : target.version;
  return { target_id: target?.id ?? null, target_version: version, target_row: target?.row ?? null };
}

export function isTargetOf(row: Row, { id, row: other }: Target): boolean {
  return id === undefined ? other === row.target_row : id === row.target_id;
}

/** Works out what is to become of the records of one batch. It writes only to the batch. */
export class Examiner {
  readonly plan: Plan;
  readonly #catalog: Catalog;
  readonly #batch: number;
  readonly #seen: number;
  readonly #validation: ValidationOptions;
  readonly #unmatchedHeadings: (entry: Entry) => string[];

  /** `seen` is the newest change set that is complete. */
  constructor(catalog: Catalog, batch: number, seen: number = catalog.lastChange()) {
    this.plan = planFor(catalog, getBatch(catalog, batch).options);
    this.#catalog = catalog;
    this.#batch = batch;
    this.#seen = seen;
    this.#validation = validationOptions(catalog);
    this.#unmatchedHeadings = headingInspector(catalog);
  }

  /** The state of a record that comes after all the rows so far. */
  examine(incoming: Incoming, warned: boolean): Partial<Row> {
    return this.#state(incoming, warned, undefined);
  }

  /**
   * Matches a row afresh, as after an edit. A person's decision stays while its match does. With `hold`, the row
   * waits for a decision whatever the rules propose, for that reason if it is not empty.
   */
  again(row: Row, hold?: string): void {
    const incoming = incomingOf(this.#catalog, row);
    if (!incoming) return;
    const state = this.#state(incoming, row.notes !== null, row);
    const changed = row.marks & MARKS.changed.bit;
    if (state.outcome !== 'rejected' && (hold !== undefined || changed)) {
      state.outcome = 'review';
      if (hold !== undefined || !state.decided) Object.assign(state, { action: null, decided: 0 });
      if (hold) state.why = `${hold} ${state.why}`;
      else if (changed) state.why = row.why;
      if (hold || changed) state.marks = (state.marks ?? 0) | MARKS.changed.bit;
    }
    updateRow(this.#catalog, row.id, state);
    this.remember(row.id, incoming.entry);
  }

  /** Lets later rows find this one. A key that an edit left behind does no harm, since what it finds is compared. */
  remember(id: number, entry: Entry): void {
    const insert = this.#catalog.sql('INSERT OR IGNORE INTO staged_key VALUES (?, ?, ?)');
    for (const key of this.plan.finder?.keysOf(entry) ?? []) insert.run(this.#batch, key, id);
  }

  #state(incoming: Incoming, warned: boolean, earlier: Row | undefined): Partial<Row> {
    const { entry, children } = incoming;
    const { options, rules } = this.plan;
    const { candidates, repeat } = this.#candidates(entry, earlier?.id ?? Number.MAX_SAFE_INTEGER);
    const proposal = propose(entry, candidates, options, children);
    const deletion = isDeletion(entry, options);
    const standing = earlier && this.#standing(earlier, candidates, deletion);
    const { action, target } = standing ?? proposal;
    const objection = action === 'add' ? this.#objection(entry) : undefined;
    const findings = validate(entry, this.#validation);
    const picks = standing && earlier?.picks ? earlier.picks : null;
    const marks = bitsOf({
      deletion,
      repeat,
      possible: candidates[0]?.strength === 'possible' || candidates[0]?.strength === 'similar',
      worse: !deletion && proposal.outcome !== 'new' && !!target && cautionsFor(target.entry, entry).length > 0,
      retitled:
        proposal.outcome === 'matched' &&
        entry.kind !== 'holdings' &&
        !!target &&
        !titlesAgree(describe(target.entry), describe(entry)),
      errors: findings.some(({ severity }) => severity === 'error'),
      warnings: warned || findings.some(({ severity }) => severity === 'warning'),
      headings: this.#unmatchedHeadings(entry).length > 0,
      children: children !== undefined,
      unchanged:
        isOverlay(action) &&
        !!target &&
        !children &&
        !picks &&
        overlaid(target.entry, entry, action, rules).record === target.entry.record,
    });
    const kept = candidates.filter((each, at) => at < CANDIDATES_KEPT || each === target);
    return {
      outcome: objection === undefined ? proposal.outcome : 'rejected',
      action: objection === undefined ? action : null,
      decided: standing ? 1 : 0,
      why: objection ?? proposal.why,
      marks: marks | ((earlier?.marks ?? 0) & MARKS.edited.bit),
      ...targetColumns(target),
      seen_change: this.#seen,
      title: titleOf(entry).normalize().slice(0, 300),
      control_number: controlValue(entry.record, '001') ?? null,
      candidates: jsonOrNull(kept.map(({ entry: _, ...candidate }) => candidate)),
      picks,
    };
  }

  /** A person's decision, if it can still be carried out on what they saw. */
  #standing(
    row: Row,
    candidates: Examined[],
    deletion: boolean,
  ): { action: Action | null; target?: Examined } | undefined {
    if (!row.decided) return undefined;
    const target = candidates.find(
      (each) => isTargetOf(row, each) && (each.id === undefined || each.version === row.target_version),
    );
    const possible = row.action === null || actionsFor(deletion, target !== undefined).includes(row.action);
    return { action: possible ? row.action : null, target: target ?? candidates[0] };
  }

  #objection(entry: Entry): string | undefined {
    return this.#catalog.extensions.constraints
      .values()
      .map((constraint) => constraint(this.#catalog, entry, undefined))
      .find((reason) => reason !== undefined);
  }

  /** From the catalog, and from the rows before `before`. A row that overlays a record stands for that record. */
  #candidates(entry: Entry, before: number): { candidates: Examined[]; repeat: boolean } {
    const { finder } = this.plan;
    if (!finder) return { candidates: [], repeat: false };
    const catalog = this.#catalog;
    const all = finder
      .find(entry)
      .map((found): Examined => ({ ...found, id: found.entry.id, version: found.entry.version }));
    const holders = catalog
      .sql<number>(
        `SELECT staged_id FROM staged_key WHERE batch_id = ? AND key = ? AND staged_id < ? LIMIT ${MOST_PER_KEY}`,
      )
      .pluck();
    let repeat = false;
    for (const id of shortlist(finder.matcher, entry, (key) => holders.all(this.#batch, key, before))) {
      const row = getRow(catalog, id);
      const other = row.result === null ? incomingOf(catalog, row)?.entry : undefined;
      const verdict = other && finder.matcher.compare(entry, other);
      if (!verdict) continue;
      repeat ||= verdict.strength !== 'similar';
      if (row.action === 'add') all.push({ ...verdict, row: id, entry: other });
      else if (isOverlay(row.action) && row.target_row !== null)
        all.push({ ...verdict, row: row.target_row, entry: other });
      else if (isOverlay(row.action) && row.target_id !== null) {
        all.unshift({ ...verdict, id: row.target_id, version: row.target_version ?? 0, entry: other });
      }
    }
    const distinct = Map.groupBy(all.sort(strongestFirst), ({ id, row }) => id ?? -(row ?? 0));
    return { candidates: Array.from(distinct.values(), ([strongest]) => strongest as Examined), repeat };
  }
}
