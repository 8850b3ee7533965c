import { findChannel, sentState } from '#main/export/channel.ts';
import type { Prepared } from '#main/export/prepare.ts';
import type { Choice, PushConflict } from '#shared/api/koha.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { type CopyValues, copyOf, inheritedValues } from '#shared/copies/copy.ts';
import type { CopyMapping } from '#shared/copies/mapping.ts';
import { outgoingCopyField } from '#shared/export/outgoing.ts';
import { copyName, copySnags, type OutgoingCopy } from '#shared/export/preflight.ts';
import { type ItemBody, itemBody, itemChanges, saysAll } from '#shared/koha/item.ts';
import type { KohaItem } from './client.ts';
import type { Placed } from './records.ts';
import { digest, type PushRun } from './run.ts';
import { NoAnswer, Refusal } from './session.ts';

type Item = NonNullable<OutgoingCopy['item']>;

/** Brings the items of one title in Koha up to date. Each step answers false for an item that still waits. */
export class ItemPush {
  readonly #run: PushRun;
  readonly #title: StoredEntry;
  readonly #mapping: CopyMapping;
  readonly #fail: (message: string) => void;
  #biblio: number | undefined;
  #fresh = false;
  /** Koha's items of the title that none of ours has been matched with yet. */
  #theirs: KohaItem[] = [];

  constructor(run: PushRun, title: StoredEntry, mapping: CopyMapping, fail: (message: string) => void) {
    this.#run = run;
    this.#title = title;
    this.#mapping = mapping;
    this.#fail = fail;
  }

  async send({ copies }: Prepared, { number, fresh }: Placed): Promise<boolean> {
    const withdrawn = this.withdrawn();
    if (copies.length + withdrawn.length === 0) return true;
    this.#biblio = number;
    this.#fresh = fresh ?? false;
    if (number !== undefined && !fresh) this.#theirs = await this.#run.koha.items(number);
    let done = true;
    // Those that go come first, since their barcodes may have been given to others.
    for (const gone of withdrawn) done = (await this.#guarded(copyOf(gone).values, () => this.#remove(gone))) && done;
    for (const copy of copies) {
      const { item } = copy;
      if (item) done = (await this.#guarded(item.values, () => this.#sendOne(copy, item))) && done;
    }
    return done;
  }

  /** The items that were sent under the title and have since been deleted here, as they last were. */
  withdrawn(): StoredEntry[] {
    const { catalog, links, target } = this.#run;
    const [, ...sent] = sentState(catalog, findChannel(catalog, target.profile.name, 'bib'), this.#title.id) ?? [];
    return [...new Set([...sent.map(([id]) => id), ...links.itemsUnder(this.#title.id)])]
      .flatMap((id) => (catalog.find(id) ? [] : (this.#run.versionsOf(id).at(-1) ?? [])))
      .filter(({ kind }) => kind === 'item');
  }

  /** Koha's item for one of ours: by the number that we remember, its barcode, or the number that it came with. */
  match({ id, values }: Item, among: KohaItem[], body?: ItemBody): KohaItem | undefined {
    const { links, catalog } = this.#run;
    const linked = links.of(id)?.number;
    const free = among.filter(({ item_id }) => !links.isTaken('item', item_id, id));
    const barcode = String(body?.external_id ?? values.barcode ?? '').toLowerCase();
    const given = catalog.find(id)?.attributes.source === 'koha' || !body ? Number(values.ilsNumber) : undefined;
    return (
      free.find(({ item_id }) => item_id === linked) ??
      free.find(({ external_id }) => barcode && String(external_id).toLowerCase() === barcode) ??
      free.find(({ item_id }) => item_id === given) ??
      // With no barcode, one whose answer was lost is known only by what it says.
      free.find((item) => body && !barcode && !linked && saysAll(item, body))
    );
  }

  async #guarded(values: CopyValues, step: () => Promise<boolean>): Promise<boolean> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#fail(`${copyName(values)} was not pushed. ${error.message}`);
      return false;
    }
  }

  async #sendOne(copy: OutgoingCopy, item: Item): Promise<boolean> {
    const { koha, links, target, codes } = this.#run;
    const body = itemBody(copy.field, this.#mapping);
    const link = links.of(item.id);
    const theirs = this.match(item, this.#theirs, body);
    this.#theirs = this.#theirs.filter((other) => other !== theirs);
    const sent: ItemBody | undefined = link?.ours ? JSON.parse(link.ours) : undefined;
    if (
      link?.ours === JSON.stringify(body) &&
      link.titleId === this.#title.id &&
      (theirs || !(link.number || this.#fresh))
    )
      return true;

    const known = { library: codes.library ?? [], itemType: codes.itemType ?? [], location: [] };
    const snags = copySnags(copy, { ...target, codes: known }, this.#mapping).filter(({ rule }) => rule !== 'form');
    const isFit = (): boolean => {
      for (const { message } of snags) this.#fail(`${message} It was not pushed.`);
      return snags.length === 0;
    };
    if (theirs) return this.#update(item, body, sent ? [sent] : this.#earlierBodies(item), theirs, isFit);

    const number = link?.number ?? undefined;
    const barcode = typeof body.external_id === 'string' ? body.external_id : undefined;
    const other = (number && (await koha.item(number))) || (barcode && (await koha.itemWithBarcode(barcode)));
    let choice: Choice | undefined = 'add';
    if (other) {
      const message = `is in Koha under another title, record ${other.biblio_id}. Move it there, or change the barcode.`;
      choice = this.#decide(item, { reason: 'elsewhere', message, number: other.item_id, choices: ['keep'] });
    } else if (this.#wasInKoha(item, number)) {
      const message = 'is no longer in Koha.';
      choice = this.#decide(item, { reason: 'gone', message, number: number ?? null, choices: ['keep', 'add'] });
    }
    if (choice === 'keep') this.#remember(item, null, body);
    return choice === 'add' ? isFit() && this.#add(item, body) : choice === 'keep';
  }

  /** A copy that was weeded in Koha must not come back by itself, unless its whole title was added anew. */
  #wasInKoha({ id, values }: Item, number: number | undefined): boolean {
    const came = !!values.ilsNumber && this.#run.catalog.find(id)?.attributes.source === 'koha';
    return (number !== undefined || came) && !this.#fresh;
  }

  async #add(item: Item, body: ItemBody): Promise<boolean> {
    const { koha, dryRun } = this.#run;
    const biblio = this.#biblio;
    if (!dryRun && biblio !== undefined) {
      const number = await koha.addItem(biblio, body).catch(async (error: unknown) => {
        const made = error instanceof NoAnswer && this.match(item, await koha.items(biblio), body);
        if (!made) throw error;
        return made.item_id;
      });
      this.#remember(item, number, body);
    }
    this.#run.count('item', 'created');
    return true;
  }

  async #update(
    item: Item,
    body: ItemBody,
    earlier: ItemBody[],
    theirs: KohaItem,
    isFit: () => boolean,
  ): Promise<boolean> {
    const { changes, clashes } = itemChanges(body, earlier, theirs);
    let choice: Choice | undefined = Object.keys(changes).length > 0 ? 'overwrite' : 'keep';
    if (clashes.length > 0) {
      const message = `was changed in Koha too. ${clashes.join('. ')}.`;
      const conflict = { message, number: theirs.item_id, seen: digest(message) };
      choice = this.#decide(item, { reason: 'changed', ...conflict, choices: ['keep', 'overwrite'] });
    }
    if (!choice || (choice === 'overwrite' && !isFit())) return false;
    if (choice === 'overwrite') {
      if (!this.#run.dryRun) await this.#run.koha.changeItem(theirs, changes);
      this.#run.count('item', 'updated');
    }
    this.#remember(item, theirs.item_id, body);
    return true;
  }

  async #remove(gone: StoredEntry): Promise<boolean> {
    const item = { id: gone.id, values: copyOf(gone).values };
    const theirs = this.match(item, this.#theirs);
    if (theirs) {
      const conflict = { message: 'was deleted here, and is still in Koha.', number: theirs.item_id };
      const choice = this.#decide(item, { reason: 'deleted', ...conflict, choices: ['keep', 'delete'] });
      if (!choice) return false;
      if (choice === 'delete') {
        if (!this.#run.dryRun) await this.#run.koha.remove('item', theirs.item_id);
        this.#run.count('item', 'deleted');
        this.#theirs = this.#theirs.filter((other) => other !== theirs);
      }
    }
    this.#run.links.forget(gone.id);
    return true;
  }

  /** An item that was never pushed reached Koha in a file, or came from it, in one of the states that it has had. */
  #earlierBodies({ id }: Item): ItemBody[] {
    const { catalog, target } = this.#run;
    return this.#run.versionsOf(id).map((version) => {
      const copy = copyOf(version);
      const parent = catalog.find(version.parentId ?? 0);
      const holdings = parent?.kind === 'holdings' ? copyOf(parent).values : undefined;
      const values = inheritedValues(copy.values, holdings, this.#title);
      return itemBody(outgoingCopyField({ ...copy, values }, target.profile, this.#mapping), this.#mapping);
    });
  }

  #decide({ id, values }: Item, conflict: Omit<PushConflict, 'id' | 'kind' | 'title'>): Choice | undefined {
    const message = `${copyName(values)} ${conflict.message}`;
    return this.#run.decide({ id, kind: 'item', title: titleOf(this.#title), ...conflict, message });
  }

  #remember({ id }: Item, number: number | null, body: ItemBody): void {
    this.#run.links.remember({ id, kind: 'item', titleId: this.#title.id, number, ours: JSON.stringify(body) });
  }
}
