import { Failure } from '#shared/api/failure.ts';
import type { PushConflict } from '#shared/api/koha.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { contentOf, gistOf, numberIn, withKohaOwn } from '#shared/koha/record.ts';
import { controlValue, type MarcRecord } from '#shared/marc/record.ts';
import type { RecordKind } from './client.ts';
import type { Attempt, Link } from './links.ts';
import { digest, type PushRun } from './run.ts';
import { NoAnswer, Refusal } from './session.ts';

/** Where a record stands in Koha once it is dealt with. It has no number if it was left out, or in a dry run. */
export interface Placed {
  number?: number;
  /** It was added just now, and so has no items. */
  fresh?: boolean;
}

/** Brings one record in Koha up to date. Each step answers undefined where a conflict keeps the record waiting. */
export class RecordPush {
  readonly #run: PushRun;
  readonly #stored: StoredEntry;
  readonly #entry: Entry;
  readonly #kind: RecordKind;
  readonly #ours: string;
  #link: Link;

  /** `entry` is the record as it is to be sent. */
  constructor(run: PushRun, stored: StoredEntry, entry: Entry) {
    const { id, kind } = stored;
    this.#run = run;
    this.#stored = stored;
    this.#entry = entry;
    this.#kind = kind as RecordKind;
    this.#ours = digest(contentOf(entry.record));
    this.#link = run.links.of(id) ?? { id, kind };
  }

  /** Koha's number for the record: the one that we remember, or the one that it came with. */
  get number(): number | undefined {
    const given = numberIn(this.#stored);
    const free = given !== undefined && !this.#run.links.isTaken(this.#kind, given, this.#stored.id);
    return this.#link.number ?? (free && !this.#link.attempt ? given : undefined);
  }

  /** A title that went to Koha in a file has no number here, and is found by `barcode`, that of one of its copies. */
  async send(barcode: string | undefined): Promise<Placed | undefined> {
    const resumed = await this.#findAttempt();
    const { number } = this;
    if (number === undefined) {
      if ('dsx'.includes(this.#entry.record.leader[5] || 'n')) return {};
      const holder = barcode ? (await this.#run.koha.itemWithBarcode(barcode))?.biblio_id : undefined;
      const twin = holder && (await this.#run.koha.record('bib', holder));
      return holder && twin && this.#hasOurTitle(twin) ? this.#meet(holder, false) : this.#create(false);
    }
    const theirs = await this.#run.koha.record(this.#kind, number);
    if (theirs) return this.#update(number, theirs, resumed);
    const message = `Its record ${number} is no longer in Koha.`;
    const choice = this.decide({ reason: 'gone', message, number, choices: ['keep', 'add'] });
    return choice === 'add' ? this.#create(true) : choice && {};
  }

  /** Koha has no version check of its own, so its record is compared with the one that it had from us, or gave us. */
  isUntouched(theirs: MarcRecord): boolean {
    const content = contentOf(theirs);
    if (this.#link.theirs === digest(content)) return true;
    const stamp = controlValue(theirs, '005');
    const isOrigin = ({ record }: Entry): boolean =>
      contentOf(record) === content || (!this.#link.theirs && !!stamp && controlValue(record, '005') === stamp);
    return this.#run.versionsOf(this.#stored.id).some(isOrigin);
  }

  decide(
    conflict: Pick<PushConflict, 'reason' | 'message' | 'number' | 'choices'>,
    theirs?: MarcRecord,
  ): ReturnType<PushRun['decide']> {
    const shown = theirs && { theirs, ours: withKohaOwn(this.#entry.record, theirs), seen: digest(contentOf(theirs)) };
    const { id } = this.#stored;
    return this.#run.decide({ id, kind: this.#kind, title: titleOf(this.#stored), ...conflict, ...shown });
  }

  async #update(number: number, theirs: MarcRecord, resumed: boolean): Promise<Placed | undefined> {
    const { attempt } = this.#link;
    const state = digest(contentOf(theirs));
    // A write whose answer was lost went through if Koha has moved on, and to what we sent.
    if (attempt && state !== this.#link.theirs && attempt.gist === this.#gist(theirs))
      this.#remember({ number, ours: attempt.ours, theirs: state });
    if (state === this.#ours) this.#remember({ number, ours: this.#ours, theirs: state });
    else if (this.#link.ours !== this.#ours) {
      if (this.#isAsItCame(theirs)) this.#remember({ ...this.#link, number, ours: this.#ours });
      else if (this.isUntouched(theirs)) return this.#replace(number, theirs);
      else {
        const message = `Its record ${number} was changed in Koha too, and was not overwritten.`;
        return this.#settle(
          this.decide({ reason: 'changed', message, number, choices: ['keep', 'overwrite'] }, theirs),
          number,
          theirs,
        );
      }
    }
    if (!resumed) this.#run.report.unchanged++;
    return { number };
  }

  /** A record from Koha that nobody edited here has nothing to say to it, whatever was done to it there. */
  #isAsItCame(theirs: MarcRecord): boolean {
    if (this.#link.ours || !this.#hasOurTitle(theirs)) return false;
    const content = contentOf(this.#entry.record);
    return this.#run.versionsOf(this.#stored.id).every(({ record }) => contentOf(record) === content);
  }

  async #settle(choice: string | undefined, number: number, theirs: MarcRecord): Promise<Placed | undefined> {
    if (choice === 'overwrite') return this.#replace(number, theirs);
    if (choice !== 'keep') return undefined;
    // What Koha has is still not what it had from us, so the next edit here asks again.
    this.#remember({ number, ours: this.#ours, theirs: this.#link.theirs });
    this.#run.report.unchanged++;
    return { number };
  }

  async #replace(number: number, theirs: MarcRecord): Promise<Placed> {
    if (!this.#run.dryRun) {
      this.#remember({ number, theirs: digest(contentOf(theirs)), attempt: this.#attempt() });
      const record = withKohaOwn(this.#entry.record, theirs);
      await this.#run.koha.replace(this.#kind, number, { ...this.#entry, record });
    }
    this.#run.count(this.#kind, 'updated');
    await this.#readBack(number);
    return { number };
  }

  async #create(insist: boolean): Promise<Placed | undefined> {
    const { koha, newest, links, dryRun } = this.#run;
    const kind = this.#kind;
    if (dryRun) {
      this.#run.count(kind, 'created');
      return { fresh: true };
    }
    const before = this.#link;
    newest[kind] ??= await koha.newest(kind);
    this.#remember({ attempt: { ...this.#attempt(), floor: newest[kind] } });
    let made: Awaited<ReturnType<typeof koha.create>>;
    try {
      made = await koha.create(kind, this.#entry, insist);
    } catch (error) {
      if (error instanceof Refusal && error.status >= 400 && error.status < 500)
        this.#remember({ ...before, attempt: null });
      // If it is not there, Koha may yet be working on it. It is looked for again by the next push, and not sent again now.
      if (!(error instanceof NoAnswer) || !(await this.#findAttempt())) throw error;
      return { number: this.number, fresh: true };
    }
    const { number, duplicate } = made;
    if (duplicate) {
      links.forget(this.#stored.id);
      this.#link = { id: this.#stored.id, kind };
      return this.#meet(number, insist);
    }
    newest[kind] = number;
    this.#remember({ number, attempt: this.#attempt() });
    this.#run.count(kind, 'created');
    await this.#readBack(number);
    return { number, fresh: true };
  }

  /** Koha seems to have the record already. */
  async #meet(number: number, insisted: boolean): Promise<Placed | undefined> {
    const theirs = await this.#run.koha.record(this.#kind, number);
    // Its search index can still list a record that was deleted.
    if (!theirs && !insisted) return this.#create(true);
    if (!theirs)
      throw new Failure('refused', `Koha refuses a record as a duplicate of ${number}, which it does not have.`);
    const taken = this.#run.links.isTaken(this.#kind, number, this.#stored.id);
    if (!taken && this.#gist(theirs) === this.#gist(this.#entry.record)) {
      this.#remember({ number, ours: this.#ours, theirs: digest(contentOf(theirs)) });
      this.#run.report.unchanged++;
      return { number };
    }
    const twin = titleOf({ ...this.#entry, record: theirs });
    const message = `It seems to be a duplicate of Koha’s record ${number}, “${twin}”${taken ? ', which stands for another record here' : ''}.`;
    const choices: PushConflict['choices'] = taken ? ['add'] : ['keep', 'overwrite', 'add'];
    const choice = this.decide({ reason: 'duplicate', message, number, choices }, theirs);
    if (choice === 'add' && insisted)
      throw new Failure('refused', `Koha refuses a duplicate of its record ${number}, even when told that it is none.`);
    return choice === 'add' ? this.#create(true) : this.#settle(choice, number, theirs);
  }

  /** Koha's check for duplicates goes by an index that lags, so a lost answer is made up for by reading what is new. */
  async #findAttempt(): Promise<boolean> {
    const { attempt } = this.#link;
    if (attempt?.floor === undefined) return false;
    const { koha, links } = this.#run;
    const numberOf = (record: MarcRecord): string | undefined => controlValue(record, '001');
    for await (const number of koha.after(this.#kind, attempt.floor)) {
      const theirs = links.isTaken(this.#kind, number, this.#stored.id)
        ? undefined
        : await koha.record(this.#kind, number);
      if (!theirs) continue;
      const exact = this.#gist(theirs) === attempt.gist;
      // Someone may have edited it there since. Koha puts its own number in an authority's 001.
      const sameNumber = !!numberOf(theirs) && numberOf(theirs) === numberOf(this.#entry.record);
      if (!exact && !(this.#hasOurTitle(theirs) && (sameNumber || this.#kind === 'authority'))) continue;
      this.#remember({ number, ours: attempt.ours, theirs: exact ? digest(contentOf(theirs)) : null });
      this.#run.count(this.#kind, 'created');
      return true;
    }
    return false;
  }

  async #readBack(number: number): Promise<void> {
    const theirs = this.#run.dryRun ? undefined : await this.#run.koha.record(this.#kind, number);
    this.#remember({ number, ours: this.#ours, theirs: theirs && digest(contentOf(theirs)) });
  }

  #hasOurTitle(record: MarcRecord): boolean {
    return titleOf({ ...this.#entry, record }).normalize('NFC') === titleOf(this.#entry).normalize('NFC');
  }

  #gist(record: MarcRecord): string {
    return digest(gistOf({ schema: this.#entry.schema, record }));
  }

  #attempt(): Attempt {
    return { ours: this.#ours, gist: this.#gist(this.#entry.record) };
  }

  #remember(link: Omit<Link, 'id' | 'kind'>): void {
    this.#link = { ...link, id: this.#stored.id, kind: this.#kind };
    this.#run.links.remember(this.#link);
  }
}
