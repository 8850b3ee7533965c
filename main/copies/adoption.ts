import type { Catalog } from '#main/catalog/catalog.ts';
import type { ChangeSet, Reaction } from '#main/catalog/change-set.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { controlValue, withControlValue } from '#shared/marc/record.ts';

function trimmed(entry: StoredEntry, tag: string): string {
  return controlValue(entry.record, tag)?.trim() ?? '';
}

/** The bibliographic records whose 001 is this number, with or without the blanks that pad some. */
function titlesNumbered(catalog: Catalog, number: string): StoredEntry[] {
  const text = `SELECT id FROM record INDEXED BY record_control_number
                WHERE control_number >= ? AND control_number < ? AND version_id IS NOT NULL AND kind = 'bib'`;
  const ids = ['', ' ', '  ', '   '].flatMap((pad) =>
    catalog
      .sql<number>(text)
      .pluck()
      .all(pad + number, `${pad + number}!`),
  );
  return ids.map((id) => catalog.get(id)).filter((title) => trimmed(title, '001') === number);
}

/**
 * The title that a holdings record's 004 names. Two agencies can issue one number, so a title with the same 003 is preferred.
 * Of several equal titles it is the last to come before the holdings, as in a file, or else the first after.
 */
function titleNamedBy(catalog: Catalog, holdings: StoredEntry): StoredEntry | undefined {
  const number = trimmed(holdings, '004');
  if (!number) return undefined;
  const agency = trimmed(holdings, '003').toLowerCase();
  const numbered = titlesNumbered(catalog, number).sort((a, b) => a.id - b.id);
  const sameAgency = numbered.filter((title) => trimmed(title, '003').toLowerCase() === agency);
  const titles = sameAgency.length > 0 ? sameAgency : numbered;
  return titles.findLast(({ id }) => id < holdings.id) ?? titles[0];
}

/** MARC holdings find their title by 004, whichever of the two arrives first. */
export const holdingsFindTitles: Reaction = (change: ChangeSet) => {
  const { catalog } = change;
  const seeking = new Set<number>();
  const hasOrphans = catalog.sql('SELECT 1 FROM copy WHERE wants IS NOT NULL LIMIT 1').get() !== undefined;
  const waitingFor = catalog.sql<number>('SELECT id FROM copy WHERE wants = ?').pluck();
  return {
    apply(before: StoredEntry | null, after: StoredEntry | null): void {
      if (after?.kind === 'bib' && hasOrphans) {
        for (const id of waitingFor.all(trimmed(after, '001'))) seeking.add(id);
      } else if (after?.kind === 'holdings') {
        const renumbered = before?.parentId === after.parentId && trimmed(before, '004') !== trimmed(after, '004');
        if (after.parentId === null || renumbered) seeking.add(after.id);
      }
    },
    finish(): void {
      for (const [done, id] of [...seeking].entries()) {
        change.job.progress('Linking holdings to their titles', done, seeking.size);
        const holdings = catalog.find(id);
        const title = holdings && titleNamedBy(catalog, holdings);
        if (title) change.update(id, { parentId: title.id });
      }
    },
  };
};

/** A 004 follows its title's number through an overlay or a merge, so that the link holds in an export too. */
export const holdingsKeepTitleNumber: Reaction = (change: ChangeSet) => {
  const { catalog } = change;
  const unsettled = new Set<number>();
  return {
    apply(before: StoredEntry | null, after: StoredEntry | null): void {
      if (!before || !after) return;
      if (after.kind === 'holdings' && before.parentId !== after.parentId) unsettled.add(after.id);
      if (after.kind === 'bib' && trimmed(before, '001') !== trimmed(after, '001')) {
        for (const id of catalog.childIds(after.id)) unsettled.add(id);
      }
    },
    finish(): void {
      for (const id of [...unsettled]) {
        const holdings = catalog.find(id);
        if (holdings?.kind !== 'holdings' || holdings.schema !== 'marc21' || holdings.parentId === null) continue;
        const number = trimmed(catalog.get(holdings.parentId), '001');
        if (number && number !== trimmed(holdings, '004')) {
          change.update(id, { record: withControlValue(holdings.record, '004', number) });
        }
      }
    },
  };
};
