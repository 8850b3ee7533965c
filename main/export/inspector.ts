import type { Catalog } from '#main/catalog/catalog.ts';
import { ProblemLog } from '#main/exchange/problems.ts';
import type { SnagGroup } from '#shared/api/export.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { copyOf } from '#shared/copies/copy.ts';
import type { CopyMapping } from '#shared/copies/mapping.ts';
import { quoted } from '#shared/exchange/repair.ts';
import type { Target } from '#shared/export/outgoing.ts';
import { copyName, copySnags, type OutgoingCopy, recordSnags, type Snag } from '#shared/export/preflight.ts';
import { controlValue, subfieldValues } from '#shared/marc/record.ts';
import { type Channel, sentState } from './channel.ts';
import type { Prepared } from './prepare.ts';

const LINES_KEPT = 200;
const MOST_GROUPS = 200;

/** Finds what the ILS would reject or mangle, in one record after another. */
export class Inspector {
  readonly #catalog: Catalog;
  readonly #target: Target;
  readonly #channel: Channel | undefined;
  /** The title that each barcode was first seen under. */
  readonly #barcodes = new Map<string, number>();

  constructor(catalog: Catalog, target: Target, channel: Channel | undefined) {
    this.#catalog = catalog;
    this.#target = target;
    this.#channel = channel;
  }

  snags(prepared: Prepared): Snag[] {
    const { parcel, stored, entry, copies } = prepared;
    const { mapping } = this.#target;
    if (parcel.deleted) return [];
    const snags = recordSnags(entry, copies, this.#target);
    if (!mapping) return snags;
    for (const copy of copies)
      snags.push(...copySnags(copy, this.#target, mapping), ...this.#repeated(copy, stored.id, mapping));
    return snags.concat(this.#withdrawn(prepared));
  }

  /** Items cannot share a barcode, but a copy field that is still in its record can repeat one. */
  #repeated({ field, item }: OutgoingCopy, titleId: number, mapping: CopyMapping): Snag[] {
    const code = mapping.subfields.find((row) => row.field === 'barcode')?.code ?? '';
    const barcode = subfieldValues(field, code)[0]?.trim();
    if (!barcode) return [];
    const key = barcode.toLowerCase();
    const elsewhere = this.#catalog.sql<number>('SELECT title_id FROM copy WHERE barcode = ? AND title_id <> ?');
    const holder = this.#barcodes.get(key) ?? (item ? undefined : elsewhere.pluck().get(barcode, titleId));
    if (holder === undefined) {
      this.#barcodes.set(key, titleId);
      return [];
    }
    const other = holder === titleId ? undefined : this.#catalog.find(holder);
    const where = other ? `also on a copy of ${quoted(titleOf(other))}` : 'on two of its copies';
    const message = `The barcode ${barcode} is ${where}.`;
    return [{ rule: 'repeated-barcode', heading: 'Repeated barcodes', message, itemId: item?.id }];
  }

  /** A load adds and changes copies, and takes none away. */
  #withdrawn({ parcel, stored }: Prepared): Snag[] {
    const [, ...before] = sentState(this.#catalog, this.#channel, stored.id) ?? [];
    if (before.length === 0) return [];
    const now = new Set(parcel.state.map(([id]) => id));
    return before.flatMap(([id, version]): Snag[] => {
      const gone = now.has(id) ? undefined : this.#catalog.version(id, version);
      if (gone?.kind !== 'item') return [];
      const [how, verb] = this.#catalog.find(id) ? ['moved to another title', 'move'] : ['deleted', 'delete'];
      const message = `${copyName(copyOf(gone).values)} was ${how} after it was sent. Loading the file will not ${verb} it in ${this.#target.profile.name}.`;
      return [{ rule: 'withdrawn', heading: 'Copies to remove in the ILS', message }];
    });
  }
}

/** The snags of one export: as a list of problems, and grouped by their remedy. */
export class SnagLog {
  readonly problems = new ProblemLog();
  readonly #groups = new Map<string, SnagGroup>();

  add({ stored, parcel }: Prepared, position: number, { rule, heading, message, itemId, field, code }: Snag): void {
    const { id } = stored;
    const title = titleOf(stored);
    const number = controlValue(stored.record, '001')?.trim();
    const name = `${quoted(title)}${number ? ` (${number})` : ''}`;
    this.problems.add({
      record: position,
      ...(!parcel.deleted && { id }),
      ...(rule === 'unfit'
        ? { severity: 'error', message: `${name} was not written: ${message}` }
        : { severity: 'warning', message: `${name}: ${message}` }),
    });

    const crowded = rule === 'unknown-code' && this.#groups.size >= MOST_GROUPS && !this.#groups.has(heading);
    const kind = crowded ? { rule, heading: 'Other unknown codes' } : { rule, heading, field, code };
    const group = this.#groups.get(kind.heading) ?? { ...kind, count: 0, lines: [], ids: [] };
    this.#groups.set(kind.heading, group);
    if (!crowded) group.code ??= code;
    if (rule === 'missing' && itemId !== undefined) group.ids.push(itemId);
    if (rule === 'foreign-copies') group.ids.push(id);
    if (group.count++ >= LINES_KEPT) return;
    const sentence = message.charAt(0).toUpperCase() + message.slice(1);
    group.lines.push({ id, title, message: sentence, itemId, ...(parcel.deleted && { deleted: true }) });
  }

  /** What would be left out comes first, and then what can be put right at one stroke. */
  groups(): SnagGroup[] {
    const rank = ({ rule }: SnagGroup): number => -['unknown-code', 'missing', 'foreign-copies', 'unfit'].indexOf(rule);
    return [...this.#groups.values()].sort((a, b) => rank(a) - rank(b) || b.count - a.count);
  }
}
