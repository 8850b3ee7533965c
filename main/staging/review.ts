import type { Catalog } from '#main/catalog/catalog.ts';
import { barcodeHolder, repeatedBarcode } from '#main/copies/barcodes.ts';
import { plain, validationOptions } from '#main/validation/check.ts';
import type { Candidate, StagedRecord } from '#shared/api/staging.ts';
import { type Entry, withoutOriginal } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { copyOf } from '#shared/copies/copy.ts';
import { controlValue } from '#shared/marc/record.ts';
import { validate } from '#shared/marc/validation/validate.ts';
import { cautionsFor } from '#shared/staging/cautions.ts';
import type { Child } from '#shared/staging/child.ts';
import { describe } from '#shared/staging/description.ts';
import { MARKS } from '#shared/staging/marks.ts';
import type { OverlayRule } from '#shared/staging/overlay-rules.ts';
import { isOverlay } from '#shared/staging/proposal.ts';
import { overlayRulesSetting } from '#shared/staging/settings.ts';
import { getBatch } from './batches.ts';
import { actionsOf } from './decisions.ts';
import { isTargetOf } from './examiner.ts';
import { headingInspector } from './headings.ts';
import { overlaid } from './load.ts';
import { bytesOf, candidatesOf, getRow, incomingOf, listed, notesOf, picksOf, type Row } from './rows.ts';

const EXCERPT_BYTES = 1500;

function entryOf(catalog: Catalog, id: number | null | undefined, row: number | null | undefined): Entry | undefined {
  if (row != null) return incomingOf(catalog, getRow(catalog, row))?.entry;
  return id == null ? undefined : catalog.find(id);
}

/** The row's match, after the earlier rows of the batch that overlay it too. */
function existingFor(catalog: Catalog, row: Row, rules: readonly OverlayRule[]): Entry | undefined {
  if (row.result !== null) {
    const id = row.record_id ?? row.target_id ?? 0;
    const version = row.before_version ?? (row.result === 'skipped' ? row.target_version : null);
    return version === null ? undefined : catalog.version(id, version);
  }
  let existing = entryOf(catalog, row.target_id, row.target_row);
  const column = row.target_row === null ? 'target_id' : 'target_row';
  const text = `SELECT * FROM staged WHERE ${column} = ? AND batch_id = ? AND id < ? AND result IS NULL ORDER BY id`;
  for (const earlier of catalog.sql<Row>(text).all(row[column], row.batch_id, row.id)) {
    const entry = incomingOf(catalog, earlier)?.entry;
    if (existing && entry && isOverlay(earlier.action))
      existing = overlaid(existing, entry, earlier.action, rules, picksOf(earlier));
  }
  return existing;
}

function countUnder(catalog: Catalog, id: number): number {
  return catalog.childIds(id).reduce((count, child) => count + 1 + countUnder(catalog, child), 0);
}

function shownCandidate(catalog: Catalog, row: Row, candidate: Candidate): StagedRecord['candidates'][number] {
  const entry = entryOf(catalog, candidate.id, candidate.row);
  const chosen = isTargetOf(row, candidate);
  if (!entry) return { ...candidate, chosen, title: 'A record that has been deleted', detail: '', under: 0 };
  const { author, date } = describe(entry);
  const sibling = candidate.row === undefined ? undefined : getRow(catalog, candidate.row);
  const place = sibling
    ? `record ${sibling.position} of ${sibling.file === row.file ? 'this file' : sibling.file}`
    : controlValue(entry.record, '001');
  const detail = [author.replace(/[\s,]+$/, ''), date, place].filter(Boolean).join(' · ');
  const shown = { chosen, title: titleOf(entry), detail };
  if (candidate.id === undefined) return { ...candidate, ...shown, under: 0 };
  return {
    ...candidate,
    ...shown,
    version: catalog.get(candidate.id).version,
    under: countUnder(catalog, candidate.id),
  };
}

/** Reading notes a missing 001 or 008 for the load report. Beside the findings, that would be said twice. */
function lessFindings(notes: string[], findings: readonly { tag: string }[]): string[] {
  return notes.flatMap((note) => {
    if (!/^The record has no \d{3}( and no \d{3})*\.$/.test(note)) return note;
    const unsaid = note.match(/\d{3}/g)?.filter((tag) => !findings.some((finding) => finding.tag === tag)) ?? [];
    return unsaid.length > 0 ? `The record has no ${unsaid.join(' and no ')}.` : [];
  });
}

/** The copies and orders that a record brings, less the copies whose barcode is taken, and a warning for each of those. */
function broughtBy(catalog: Catalog, row: Row, children: Child[]): { children: Child[]; refusals: string[] } {
  const title = row.action === 'add' ? undefined : row.target_id;
  const notes = notesOf(row);
  const refusals: string[] = [];
  const accepted = children.toReversed().filter(({ entry }) => {
    const barcode = entry.kind === 'item' && copyOf(entry).values.barcode;
    if (!barcode) return true;
    if (row.result !== null) {
      // The commit has noted each copy that it refused. Of two with one barcode, that is the later.
      const at = notes.findIndex((note) => note.startsWith(`The barcode ${barcode} is `));
      if (at >= 0) notes.splice(at, 1);
      return at < 0;
    }
    const holder = barcodeHolder(catalog, barcode);
    if (!holder || holder.titleId === title) return true;
    refusals.unshift(`${repeatedBarcode(catalog, barcode, holder)} This copy will not be added.`);
    return false;
  });
  return { children: accepted.reverse(), refusals };
}

/** All that the review shows of one record. */
export function stagedRecord(catalog: Catalog, id: number): StagedRecord {
  const row = getRow(catalog, id);
  const rules = getBatch(catalog, row.batch_id).options.overlay ?? catalog.setting(overlayRulesSetting);
  const { entry, children = {} } = incomingOf(catalog, row) ?? {};
  const existing = existingFor(catalog, row, rules);
  const stored = row.after_version === null ? undefined : catalog.version(row.record_id ?? 0, row.after_version);
  const pending = row.result === null;
  const cautions =
    pending && entry && existing && !(row.marks & MARKS.deletion.bit) ? cautionsFor(existing, entry) : [];
  if (pending && row.target_id !== null && catalog.find(row.target_id)?.version !== row.target_version) {
    cautions.unshift(
      'Its match has changed since staging, and is shown as it is now. Decide again, or the commit will hold it.',
    );
  }
  const brought = broughtBy(catalog, row, Object.values(children).flat());
  const findings = entry ? validate(entry, validationOptions(catalog)).map(plain) : [];
  const plainEntry = (each: Entry | undefined): Entry | null => (each ? withoutOriginal(each) : null);
  return {
    ...listed(row),
    incoming: plainEntry(entry),
    existing: plainEntry(existing),
    stored: plainEntry(stored),
    candidates: candidatesOf(row).map((candidate) => shownCandidate(catalog, row, candidate)),
    actions: actionsOf(row),
    picks: picksOf(row) ?? {},
    rules,
    children: brought.children,
    cautions,
    notes: [...lessFindings(notesOf(row), findings), ...brought.refusals],
    findings,
    unmatchedHeadings: entry ? headingInspector(catalog)(entry) : [],
    excerpt: entry ? undefined : new TextDecoder().decode(bytesOf(catalog, id).subarray(0, EXCERPT_BYTES)),
  };
}
