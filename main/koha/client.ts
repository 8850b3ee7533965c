import { UNWATCHED } from '#main/catalog/job.ts';
import { readRecords } from '#main/exchange/read.ts';
import { Failure } from '#shared/api/failure.ts';
import type { KohaCodes } from '#shared/api/koha.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import type { ItemBody } from '#shared/koha/item.ts';
import { authorityType } from '#shared/koha/record.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { jsonOf, type KohaSession, propertyOf, Refusal, type Reply, type Request } from './session.ts';

export type RecordKind = 'bib' | 'authority';
export type KohaItem = ItemBody & { item_id: number; biblio_id: number };

const MARCXML = 'application/marcxml+xml';
const PAGE = 100;
const ROUTES = {
  bib: { path: '/biblios', key: 'biblio_id' },
  authority: { path: '/authorities', key: 'authority_id' },
};

/** The routes of Koha's REST API that a push uses. An answer that a route does not expect is a `Refusal`. */
export class KohaClient {
  readonly #session: KohaSession;
  readonly #framework: string | undefined;

  constructor(session: KohaSession, framework?: string) {
    this.#session = session;
    this.#framework = framework;
  }

  async record(kind: RecordKind, number: number): Promise<MarcRecord | undefined> {
    const reply = await this.#send('GET', `${ROUTES[kind].path}/${number}`, [200, 404], {
      headers: { Accept: MARCXML },
    });
    if (reply.status === 404) return undefined;
    try {
      const [reading] = readRecords({ bytes: Buffer.from(reply.text), name: 'Koha’s answer' }, {}, UNWATCHED);
      if (reading?.entry) return reading.entry.record;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
    }
    throw new Refusal({ ...reply, error: `its record ${number} is not MARCXML` });
  }

  /** Unless `insist`, Koha first looks for a duplicate, and names it. */
  async create(kind: RecordKind, entry: Entry, insist: boolean): Promise<{ number: number; duplicate: boolean }> {
    const { headers, body } = marcRequest(kind, entry);
    if (kind === 'bib' && this.#framework) headers['x-framework-id'] = this.#framework;
    // Authorities took the header of biblios at first, and their own later.
    if (insist) headers['x-confirm-not-duplicate'] = '1';
    if (insist && kind === 'authority') headers['x-koha-override'] = 'duplicate';
    const reply = await this.#send('POST', ROUTES[kind].path, [200, 201, 400, 409], { headers, body });
    const duplicate = reply.status >= 400;
    const number = Number(
      duplicate
        ? /^Duplicate \D*(\d+)/.exec(reply.error)?.[1]
        : (propertyOf(jsonOf(reply), 'id') ?? /\/(\d+)$/.exec(reply.location)?.[1]),
    );
    if (!(number > 0)) throw new Refusal({ ...reply, error: reply.error || 'it gave no record number' });
    return { number, duplicate };
  }

  async replace(kind: RecordKind, number: number, entry: Entry): Promise<void> {
    await this.#send('PUT', `${ROUTES[kind].path}/${number}`, [200], marcRequest(kind, entry));
  }

  async remove(kind: RecordKind | 'item', number: number): Promise<void> {
    await this.#send('DELETE', `${kind === 'item' ? '/items' : ROUTES[kind].path}/${number}`, [204, 404]);
  }

  /** The highest number that Koha has given, or 0. */
  async newest(kind: RecordKind): Promise<number> {
    const { path, key } = ROUTES[kind];
    const [row] = await this.#list(path, { _order_by: `-me.${key}`, _per_page: '1' });
    return Number(propertyOf(row, key) ?? 0);
  }

  /** The numbers of the records that were added after one, the oldest first. */
  async *after(kind: RecordKind, floor: number): AsyncGenerator<number> {
    const { path, key } = ROUTES[kind];
    for (let last = floor; ; ) {
      const q = JSON.stringify({ [`me.${key}`]: { '>': last } });
      const rows = await this.#list(path, { q, _order_by: `me.${key}`, _per_page: `${PAGE}` });
      const numbers = rows.map((row) => Number(propertyOf(row, key))).filter((number) => number > last);
      if (numbers.length === 0) return;
      yield* numbers;
      last = Math.max(...numbers);
    }
  }

  /** Koha lists the items of host records too, which are not this record's. */
  async items(biblio: number): Promise<KohaItem[]> {
    const listed = (await this.#list(`/biblios/${biblio}/items`, { _per_page: '-1' })) as KohaItem[];
    return listed.filter(({ biblio_id }) => biblio_id === biblio);
  }

  async item(number: number): Promise<KohaItem | undefined> {
    const reply = await this.#send('GET', `/items/${number}`, [200, 404]);
    if (reply.status === 404) return undefined;
    const item = jsonOf(reply);
    if (propertyOf(item, 'item_id') === undefined)
      throw new Refusal({ ...reply, error: `its item ${number} cannot be read` });
    return item as KohaItem;
  }

  async itemWithBarcode(barcode: string): Promise<KohaItem | undefined> {
    return ((await this.#list('/items', { external_id: barcode, _match: 'exact' })) as KohaItem[])[0];
  }

  async addItem(biblio: number, item: ItemBody): Promise<number> {
    const reply = await this.#send('POST', `/biblios/${biblio}/items`, [200, 201], jsonRequest(item));
    const number = Number(propertyOf(jsonOf(reply), 'item_id'));
    if (!(number > 0)) throw new Refusal({ ...reply, error: 'it gave no item number' });
    return number;
  }

  async changeItem({ biblio_id, item_id }: KohaItem, changes: ItemBody): Promise<void> {
    await this.#send('PUT', `/biblios/${biblio_id}/items/${item_id}`, [200], jsonRequest(changes));
  }

  async codes(): Promise<KohaCodes> {
    const codes = async (path: string, key: string): Promise<string[] | undefined> => {
      const json = jsonOf(await this.#session.send('GET', `${path}?_per_page=-1`));
      return Array.isArray(json) ? json.map((row) => String(propertyOf(row, key))) : undefined;
    };
    return {
      library: await codes('/libraries', 'library_id'),
      itemType: await codes('/item_types', 'item_type_id'),
      location: await codes('/authorised_value_categories/LOC/authorised_values', 'value'),
    };
  }

  async #list(path: string, query: Record<string, string>): Promise<unknown[]> {
    const reply = await this.#send('GET', `${path}?${new URLSearchParams(query)}`, [200]);
    const json = jsonOf(reply);
    if (!Array.isArray(json) || json.includes(null))
      throw new Refusal({ ...reply, error: `what it gave for ${path} is not a list` });
    return json;
  }

  async #send(
    method: Parameters<KohaSession['send']>[0],
    path: string,
    expected: number[],
    request?: Request,
  ): Promise<Reply> {
    const reply = await this.#session.send(method, path, request);
    if (expected.includes(reply.status)) return reply;
    const needed = reply.status === 403 && propertyOf(jsonOf(reply), 'required_permissions');
    if (!needed) throw new Refusal(reply);
    const names = Object.entries(needed).map(([group, name]) =>
      /^\d*$/.test(`${name}`) ? group : `${group}: ${name}`,
    );
    throw new Failure('refused', `The Koha user lacks the permission ${names.join(', ')}.`.slice(0, 200));
  }
}

function marcRequest(kind: RecordKind, entry: Entry): Required<Request> {
  const { leader, fields } = entry.record;
  const headers: Record<string, string> = { 'Content-Type': MARCXML };
  if (kind === 'bib') headers['x-record-schema'] = entry.schema.toUpperCase();
  else headers['x-authority-type'] = authorityType(entry) ?? '';
  // Koha's parser would take a record with a blank Leader/09 for MARC-8.
  const labelled = entry.schema === 'marc21' ? `${leader.slice(0, 9)}a${leader.slice(10)}` : leader;
  return { headers, body: `<?xml version="1.0" encoding="UTF-8"?>\n${toMarcXml({ leader: labelled, fields })}` };
}

function jsonRequest(body: ItemBody): Request {
  return { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
}
