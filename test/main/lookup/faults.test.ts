import { createServer as createWebServer } from 'node:http';
import { createServer } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { UNWATCHED } from '#main/catalog/job.ts';
import { writeBytes } from '#main/exchange/write.ts';
import {
  decode,
  encode,
  group,
  identifier,
  integer,
  numberOf,
  octets,
  sequence,
  tagged,
} from '#main/lookup/z3950/ber.ts';
import { lookupApi } from '#shared/api/lookup.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib } from '#test/support/records.ts';
import { closedPort, listen } from '#test/support/targets.ts';

const book = (number) => bib(`f${number}`, `245 00 $aCafé ${number}`);
const search = (url, more = {}, job = UNWATCHED) =>
  openDesk().call(lookupApi.search, { target: { name: 'Test', url, ...more }, query: 'cafe', count: 5 }, job);
const titles = ({ hits }) => hits.map(({ entry }) => titleOf(entry));

describe('Z39.50', () => {
  const YES = Uint8Array.of(0xff);
  const ACCEPTED = encode(group(21, octets(12, YES)));
  const found = (total) => encode(group(23, integer(23, total), octets(22, YES)));
  /** With an indefinite length, as some servers write everything. */
  const open = (tag, ...parts) => Buffer.concat([Uint8Array.of(tag, 0x80), ...parts, Uint8Array.of(0, 0)]);
  const marc = (bytes) =>
    open(0x30, open(0xa1, open(0xa1, open(0x28, encode(identifier('1.2.840.10003.5.10')), encode(octets(1, bytes))))));
  const record = (number) =>
    marc(writeBytes({ format: 'mrc', encoding: 'utf8' }, [{ entry: book(number), position: 1 }]).bytes);
  const diagnostic = open(0x30, encode(identifier('1.2.840.10003.4.1')), Uint8Array.of(2, 1, 15, 0x1a, 0));
  const presented = (...records) => open(0xb9, open(0xbc, ...records));

  /** `present` answers for a start position. Each reply is sent a few bytes at a time. */
  async function standIn(total, present) {
    const server = createServer({ noDelay: true }, (socket) =>
      socket.on('data', async (bytes) => {
        const request = decode(bytes);
        const answers = {
          20: () => ACCEPTED,
          22: () => found(total),
          24: () => present(numberOf(tagged(request, 30))),
        };
        const reply = answers[request.idBlock.tagNumber]?.();
        if (!reply) return socket.end();
        for (let at = 0; at < reply.length; at += 7) {
          socket.write(reply.subarray(at, at + 7));
          await setImmediate();
        }
      }),
    );
    return `z3950://127.0.0.1:${await listen(server)}/db`;
  }
  const replying = async (reply) =>
    `z3950://127.0.0.1:${await listen(createServer((socket) => socket.on('data', () => socket.write(reply))))}/db`;

  test('a server that sends one record at a time is asked again, and a bad hit costs only itself', async () => {
    const odd = { 2: open(0x30, open(0xa1, open(0xa2, diagnostic))), 3: marc(Buffer.from('no record')) };
    const page = await search(await standIn(9, (start) => presented(odd[start] ?? record(start))));
    expect(titles(page)).toEqual(['Café 1', 'Café 4', 'Café 5']);
    expect(page).toMatchObject({ total: 9, next: 6 });
    expect(page.problems).toMatchObject([
      { record: 2, message: expect.stringMatching(/may not give out/) },
      { record: 3, message: expect.stringMatching(/not MARC/) },
    ]);
  });

  test('what came before the connection dropped is kept', async () => {
    const page = await search(await standIn(9, (start) => start === 1 && presented(record(1), record(2))));
    expect(titles(page)).toEqual(['Café 1', 'Café 2']);
    expect(page).toMatchObject({
      next: 3,
      problems: [{ record: 3, message: expect.stringMatching(/closed the connection/) }],
    });
  });

  test('a server that counts hits and sends none is not asked for ever', async () => {
    const page = await search(await standIn(9, () => presented()));
    expect(page).toMatchObject({
      hits: [],
      next: null,
      problems: [{ message: expect.stringMatching(/sends no record/) }],
    });
  });

  test.each([
    ['a web server', Buffer.from('HTTP/1.1 400 Bad Request\r\n\r\n'), /not Z39.50/],
    ['a broken message', Uint8Array.of(0xb5, 3, 0x8c, 9, 1), /not Z39.50/],
    ['a length of gigabytes', Uint8Array.of(0xb5, 0x84, 0x7f, 0xff, 0xff, 0xff), /larger than 16 MB/],
    ['a refusal', encode(group(21, octets(12, Uint8Array.of(0)))), /refused the connection/],
    ['a close', encode(group(48, integer(211, 1), octets(3, 'Back at six'))), /shutting down; Back at six/],
    ['the wrong message', encode(group(36, sequence())), /not Z39.50/],
  ])('%s is named', async (_, reply, message) => {
    await expect(search(await replying(reply))).rejects.toThrow(message);
  });
});

describe('SRU', () => {
  const envelope = (total, inside) =>
    `<s:searchRetrieveResponse xmlns:s="http://www.loc.gov/zing/srw/"><s:numberOfRecords>${total}</s:numberOfRecords>${inside}</s:searchRetrieveResponse>`;
  const records = (...data) =>
    `<s:records>${data.map((each) => `<s:record><s:recordData>${each}</s:recordData></s:record>`).join('')}</s:records>`;
  const xml = (number) => toMarcXml(book(number).record);
  const diagnostic = (code) =>
    `<diagnostic><uri>info:srw/diagnostic/1/${code}</uri><details>x</details><message>Its own words</message></diagnostic>`;
  const serving = async (answer) => `http://127.0.0.1:${await listen(createWebServer(answer))}/db`;
  const replying = (body, status = 200) => serving((_, response) => response.writeHead(status).end(body));

  test('records are read however they are packed, and a diagnostic stands for the one it replaces', async () => {
    const escaped = xml(2).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const prefixed = xml(4).replace(/<(\/?)(?=\w)/g, '<$1marc:');
    const body = envelope(5, records(xml(1), escaped, `<![CDATA[${xml(3)}]]>`, prefixed, diagnostic(64)));
    const page = await search(await replying(body));
    expect(titles(page)).toEqual(['Café 1', 'Café 2', 'Café 3', 'Café 4']);
    expect(page).toMatchObject({ next: null, problems: [{ record: 5, message: expect.stringMatching(/busy/) }] });
  });

  test('a reply in Latin-1, with a stray control character, is read', async () => {
    const body = `<?xml version="1.0" encoding="ISO-8859-1"?>${envelope(2, records(xml(1).replace('TEST', 'TE\x02ST'), xml(2)))}`;
    expect(titles(await search(await replying(Buffer.from(body, 'latin1'))))).toEqual(['Café 1', 'Café 2']);
  });

  test("short pages are followed, with the address's own parameters", async () => {
    const asked = [];
    const url = await serving((request, response) => {
      const parameters = Object.fromEntries(new URLSearchParams(request.url.split('?')[1]));
      asked.push(parameters);
      const start = Number(parameters.startRecord);
      response.end(envelope(9, records(xml(start), xml(start + 1))));
    });
    expect(titles(await search(`${url}?version=2.0&x-key=a%20b`))).toEqual([1, 2, 3, 4, 5].map((at) => `Café ${at}`));
    expect(asked.at(-1)).toEqual({
      version: '2.0',
      recordSchema: 'marcxml',
      'x-key': 'a b',
      query: '"cafe"',
      startRecord: '5',
      maximumRecords: '1',
    });
  });

  test('"position out of range" with no hits is an empty result', async () => {
    const url = await replying(envelope(0, `<s:diagnostics>${diagnostic(61)}</s:diagnostics>`));
    expect(await search(url)).toEqual({ total: 0, hits: [], next: null, problems: [] });
  });

  test('a redirect is followed within the server, and to no other', async () => {
    let contacted = false;
    const other = await serving((_, response) => {
      contacted = true;
      response.end();
    });
    const url = await serving((request, response) => {
      if (request.url.startsWith('/new')) response.end(envelope(1, records(xml(1))));
      else response.writeHead(302, { location: request.url.startsWith('/db/away') ? other : '/new' }).end();
    });
    expect(titles(await search(url))).toEqual(['Café 1']);
    await expect(search(`${url}/away`)).rejects.toThrow(`moved to ${other}`);
    expect(contacted).toBe(false);
  });

  test.each([
    ['a web page', '<html><body>Welcome</body></html>', 200, /not SRU/],
    ['half a reply', envelope(2, records(xml(1), xml(2))).slice(0, -200), 200, /cut short/],
    ['deep nesting', envelope(1, '<a>'.repeat(5000)), 200, /not SRU/],
    ['an explain record', '<explainResponse/>', 200, /did not run the search/],
    ['an error status', 'Oops', 500, /HTTP 500/],
    ['a diagnostic of its own', envelope(0, `<s:diagnostics>${diagnostic(999)}</s:diagnostics>`), 400, /Its own words/],
    ['an endless reply', Buffer.alloc(17 * 2 ** 20, ' '), 200, /larger than 16 MB/],
  ])('%s is named', async (_, body, status, message) => {
    await expect(search(await replying(body, status))).rejects.toThrow(message);
  });
});

describe.each(['z3950', 'http'])('over %s', (scheme) => {
  test('a server that is not there, or says nothing, is named', async () => {
    await expect(search(`${scheme}://127.0.0.1:${await closedPort()}/db`)).rejects.toThrow(/Nothing answers at 127/);
    const silent = `${scheme}://127.0.0.1:${await listen(createServer())}/db`;
    await expect(search(silent, { seconds: 0.2 })).rejects.toThrow(/did not answer within 0.2 seconds/);
  });

  test('a wait can be cancelled', async () => {
    const job = { cancelled: false, progress() {} };
    const port = await listen(createServer(() => Object.assign(job, { cancelled: true })));
    await expect(search(`${scheme}://127.0.0.1:${port}/db`, { seconds: 300 }, job)).rejects.toThrow('Cancelled');
  });
});
