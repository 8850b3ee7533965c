import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { UNWATCHED } from '#main/catalog/job.ts';
import { readRecords } from '#main/exchange/read.ts';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import { mapText } from '#shared/exchange/repair.ts';
import { recordValues, withControlValue, withField } from '#shared/marc/record.ts';
import { field } from './records.ts';

const MARCXML = 'application/marcxml+xml';
const AUTHORITY_TYPES = [
  'PERSO_NAME',
  'CORPO_NAME',
  'MEETI_NAME',
  'UNIF_TITLE',
  'TOPIC_TERM',
  'GEOGR_NAME',
  'GENRE/FORM',
];
/** What the specification's `item` lets a client write. It allows no other properties. */
const ITEM_TYPES = Object.fromEntries([
  ...`external_id acquisition_date acquisition_source home_library_id holding_library_id callnumber location uri
      coded_location_qualifier public_notes internal_notes call_number_source collection_code materials_notes
      item_type_id serial_issue_number copy_number inventory_number`
    .split(/\s+/)
    .map((name) => [name, 'string']),
  ...'purchase_price replacement_price not_for_loan_status damaged_status lost_status withdrawn restricted_status'
    .split(' ')
    .map((name) => [name, 'number']),
]);

/** A stand-in for Koha on 127.0.0.1, written from its REST specification (api/v1/swagger). */
export async function startKoha() {
  const koha = new Koha();
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    const call = `${request.method} ${url.pathname.replace('/api/v1', '')}`;
    const body = await readText(request);
    koha.calls.push(call);
    const at = koha.mishaps.findIndex((mishap) => mishap.call.test(call) && mishap.skip-- <= 0);
    const [mishap] = at < 0 ? [] : koha.mishaps.splice(at, 1);
    await mishap?.first?.();
    if (mishap?.drop === 'request' || koha.down) return request.socket.destroy();
    const [status, answer, headers] = mishap?.answer ?? koha.answer(call, url.searchParams, request.headers, body);
    if (mishap?.thenDown) koha.down = true;
    if (mishap?.drop === 'answer') return request.socket.destroy();
    response.writeHead(status, headers).end(typeof answer === 'string' ? answer : JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const { port } = server.address();
  koha.connection = { url: `http://127.0.0.1:${port}`, clientId: 'desk' };
  koha.variable = `MARCDESK_SECRET_KOHA_127_0_0_1_${port}`;
  return koha;
}

class Koha {
  secret = `secret-${randomUUID()}`;
  biblios = new Map();
  authorities = new Map();
  items = new Map();
  libraries = ['MAIN', 'EAST'];
  itemTypes = ['BK', 'DVD'];
  calls = [];
  mishaps = [];
  tokens = new Set();
  down = false;
  /** Duplicates are found through the search index, which in a real Koha lags behind. */
  indexed = true;
  /** The first form of the authorities route answered 200 with the id, and a duplicate with 400. */
  older = false;
  #last = { biblios: 100, authorities: 500, items: 900 };
  #clock = 20240101000000;

  /** The next call that matches goes wrong: `{ drop: 'request' | 'answer', answer, first, thenDown, skip }`. */
  upon(call, mishap) {
    this.mishaps.push({ call, skip: 0, ...mishap });
  }

  get writes() {
    return this.calls.filter((call) => !/^GET|oauth/.test(call));
  }

  /** Saves as Koha does: composed letters, a new 005, its own number, and no item fields. */
  store(table, given, number = ++this.#last[table], type = 'TOPIC_TERM') {
    const own = table === 'biblios' ? ['952', '999'] : ['942'];
    const bare = { ...given, fields: given.fields.filter(({ tag }) => !own.includes(tag)) };
    const composed = mapText(bare, (text) => text.normalize('NFC'));
    const record = withControlValue(composed, '005', `${++this.#clock}.0`);
    this[table].set(
      number,
      table === 'biblios'
        ? withField(record, field(`999 __ $c${number}$d${number}`))
        : withField(withControlValue(record, '001', `${number}`), field(`942 __ $a${type}`)),
    );
    return number;
  }

  /** A cataloger in Koha adds a field. */
  edit(number, line) {
    this.store('biblios', withField(this.biblios.get(number), field(line)), number);
  }

  addItem(biblio_id, values) {
    const item = { item_id: ++this.#last.items, biblio_id, external_id: null, location: null, withdrawn: 0, ...values };
    this.items.set(item.item_id, item);
    return item;
  }

  answer(call, query, headers, body) {
    if (call === 'POST /oauth/token') return this.#token(new URLSearchParams(body));
    if (!this.tokens.has(headers.authorization)) return [401, { error: 'Authentication failure.' }];
    const [method, table, id, part, partId] = call.split(/ ?\//);
    if (table === 'libraries')
      return page(
        query,
        this.libraries.map((library_id) => ({ library_id })),
      );
    if (table === 'item_types')
      return page(
        query,
        this.itemTypes.map((item_type_id) => ({ item_type_id })),
      );
    if (table === 'authorised_value_categories') return page(query, [{ value: 'FIC' }, { value: 'REF' }]);
    if (!(table in this.#last) || (id && !this[table].has(+id))) return [404, { error: 'Object not found.' }];
    if (table === 'items') return this.#item(method, this.items.get(+id), query);
    if (part === 'items') return this.#itemsOf(method, +id, this.items.get(+partId), query, body);
    if (method === 'GET' && !id) {
      const key = table === 'biblios' ? 'biblio_id' : 'authority_id';
      const floor = JSON.parse(query.get('q') ?? '{}')[`me.${key}`]?.['>'] ?? 0;
      const numbers = [...this[table].keys()].filter((number) => number > floor).sort((a, b) => a - b);
      if (query.get('_order_by') === `-me.${key}`) numbers.reverse();
      return page(
        query,
        numbers.map((number) => ({ [key]: number })),
      );
    }
    if (method === 'GET') return headers.accept === MARCXML ? [200, toMarcXml(this[table].get(+id))] : [406, [MARCXML]];
    if (method !== 'DELETE') return this.#save(table, id && +id, headers, body);
    if (table === 'biblios' && [...this.items.values()].some((item) => item.biblio_id === +id))
      return [409, { error: 'This record has items.' }];
    this[table].delete(+id);
    return [204, ''];
  }

  #token(form) {
    if (form.get('grant_type') !== 'client_credentials') return [400, { error: 'Unimplemented grant type' }];
    if (form.get('client_id') !== 'desk' || form.get('client_secret') !== this.secret)
      return [403, { error: 'unauthorized_client' }];
    const access_token = randomUUID();
    this.tokens.add(`Bearer ${access_token}`);
    return [200, { access_token, token_type: 'Bearer', expires_in: 3600 }];
  }

  #save(table, id, headers, body) {
    if (headers['content-type'] !== MARCXML) return [406, [MARCXML]];
    const [{ entry }] = readRecords({ bytes: Buffer.from(body), name: 'body' }, {}, UNWATCHED);
    const type = headers['x-authority-type'];
    const isBiblio = table === 'biblios';
    if (!isBiblio && !AUTHORITY_TYPES.includes(type)) return [500, { error: 'Something went wrong.' }];
    if (id) return [200, { id: this.store(table, entry.record, id, type) }];

    const key = (record) =>
      (isBiblio ? ['245'] : ['100', '150']).flatMap((tag) => recordValues(record, tag, 'a')).join();
    const [twin] = [...this[table]].find(([, record]) => key(record) === key(entry.record).normalize('NFC')) ?? [];
    const modern = !isBiblio && !this.older;
    const confirmed = modern ? headers['x-koha-override'] === 'duplicate' : headers['x-confirm-not-duplicate'];
    if (twin && this.indexed && !confirmed) {
      if (modern) return [409, { error: `Duplicate record (${twin})`, error_code: 'duplicate' }];
      return [400, { error: `Duplicate ${isBiblio ? 'biblio' : 'authority'} ${twin}` }];
    }
    const number = this.store(table, entry.record, undefined, type);
    return modern ? [201, '', { Location: `/api/v1/authorities/${number}` }] : [200, { id: number }];
  }

  #item(method, item, query) {
    if (!item)
      return page(
        query,
        [...this.items.values()].filter((each) => each.external_id === query.get('external_id')),
      );
    if (method === 'GET') return [200, item];
    if (item.checked_out_date) return [409, { error: 'The item is checked out', error_code: 'checked_out' }];
    this.items.delete(item.item_id);
    return [204, ''];
  }

  #itemsOf(method, biblio, item, query, body) {
    const all = [...this.items.values()];
    if (method === 'GET')
      return page(
        query,
        all.filter(({ biblio_id }) => biblio_id === biblio),
      );
    if (method === 'PUT' && item?.biblio_id !== biblio) return [404, { error: 'Item not found' }];
    const values = JSON.parse(body);
    const wrong = Object.entries(values).find(
      ([name, value]) =>
        !ITEM_TYPES[name] ||
        (value !== null && typeof value !== ITEM_TYPES[name]) ||
        (name === 'acquisition_date' && !/^(\d{4}-\d\d-\d\d|null)$/.test(value)),
    );
    if (wrong) return [400, { errors: [{ message: 'Does not match the schema.', path: `/body/${wrong[0]}` }] }];
    if (values.external_id && all.some((other) => other !== item && other.external_id === values.external_id))
      return [409, { error: 'Duplicate barcode.' }];
    if (!this.libraries.includes({ ...item, ...values }.home_library_id))
      return [500, { error: 'Something went wrong.' }];
    return item ? [200, Object.assign(item, values)] : [201, this.addItem(biblio, values)];
  }
}

/** Twenty to a page unless the client says otherwise, and all of them for -1. */
function page(query, rows) {
  const size = Number(query.get('_per_page') ?? 20);
  return [200, size === -1 ? rows : rows.slice(0, size)];
}
