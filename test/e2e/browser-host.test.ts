import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { deskApi } from '#shared/api/desk.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { program } from '#test/support/program.ts';

test('the browser host answers only its own page, with the token, and only about its own folder', async () => {
  const desk = program();
  const url = new URL((await desk.serve()).url);
  const authorization = `Bearer ${url.searchParams.get('token')}`;
  const send = (method, path, headers = {}, body = '') =>
    new Promise((resolve, reject) => {
      const sent = request({ host: '127.0.0.1', port: url.port, method, path, headers }, async (response) =>
        resolve({ status: response.statusCode, body: await text(response) }),
      );
      sent.on('error', reject).end(body);
    });
  const call = (method, lane, input, headers = { authorization }) =>
    send('POST', '/api/call', headers, JSON.stringify({ id: '1', method, lane, input }));
  const status = async (headers) => (await call('catalog.status', 'read', {}, headers)).status;

  expect(await status({ authorization })).toBe(200);
  expect(await status({})).toBe(401);
  expect(await status({ authorization: 'Bearer guess' })).toBe(401);
  expect(await status({ authorization, host: `catalog.example:${url.port}` })).toBe(403);
  expect(await status({ authorization, origin: 'http://catalog.example' })).toBe(403);
  for (const route of [
    'POST /api/upload?name=a',
    'POST /api/output?name=a',
    'GET /api/download?file=x',
    'GET /api/x',
    'POST /x/../api/call',
  ]) {
    expect((await send(...route.split(' '))).status, route).toBe(401);
  }
  for (const path of [
    '/../cli.cjs',
    '/../../build/icon.png',
    '/%2e%2e/%2e%2e/build/icon.png',
    '/..%2f..%2fbuild/icon.png',
    '/..\\..\\build\\icon.png',
    '/Library.marcdesk',
    desk.catalog,
  ]) {
    expect((await send('GET', path)).status, path).toBe(404);
  }
  expect((await send('GET', '/')).body).not.toContain(url.searchParams.get('token'));

  expect((await send('POST', '/api/call', { authorization }, '{')).body).toContain('not JSON');
  expect((await send('POST', '/api/call', { authorization, 'content-length': 2 ** 27 })).body).toContain('64 MB');
  expect((await send('POST', '/api/upload?name=a', { authorization, 'content-length': 2 ** 35 })).body).toContain(
    '16 GB',
  );
  expect((await call('history.undo', 'read', { change: 1 })).body).toContain('no read method');
  expect((await call('history.undo', 'write', { change: 'x' })).body).toContain('change is not valid');

  expect((await send('POST', '/api/output?name=..%2Fout.mrc', { authorization })).body).toContain('cannot be a file');
  expect((await call('desk.open', 'desk', { name: '../other', create: true })).body).toContain('cannot be a file');
  const path = join(desk.home, 'named-by-the-page');
  expect((await call('upkeep.backUp', 'task', { output: { token: path, name: path } })).body).toContain(
    'Choose the file',
  );
  expect(existsSync(path)).toBe(false);

  // An upload can be read, and never written to or fetched back.
  const upload = JSON.parse((await send('POST', '/api/upload?name=a.mrc', { authorization }, 'x')).body).value;
  expect((await call('upkeep.backUp', 'task', { output: upload })).body).toContain('Choose the file');
  expect((await send('GET', `/api/download?file=${upload.token}`, { authorization })).status).toBe(400);
});

test.skipIf(process.platform === 'win32')('no name or link leads the window out of its folder', async () => {
  const [desk, other] = [program(), program()];
  other.json('config', 'set', 'operator', 'elsewhere');
  const { url, call } = await desk.serve();
  const route = async (method, path, query) => {
    const address = Object.assign(new URL(url), { pathname: `/api/${path}` });
    for (const pair of Object.entries(query)) address.searchParams.set(...pair);
    return (await fetch(address, { method })).json();
  };

  for (const name of [other.catalog, `../${other.home.split('/').at(-1)}/Library`, '..', 'a\0b', 'NUL.mrc']) {
    await expect(call(deskApi.open, { name }), name).rejects.toThrow('cannot be a file');
    await expect(call(deskApi.restore, { name }), name).rejects.toThrow('no backup named');
    expect((await route('POST', 'output', { name })).failure.message).toContain('cannot be a file');
    expect((await route('GET', 'download', { file: name })).ok).toBe(false);
  }

  const backup = '2026-01-05T101500.000Z-manual.marcdesk';
  mkdirSync(join(desk.home, 'Library backups'));
  for (const link of ['Linked.marcdesk', `Library backups/${backup}`])
    symlinkSync(other.catalog, join(desk.home, link));
  await expect(call(deskApi.open, { name: 'Linked' })).rejects.toThrow('does not follow links');
  await expect(call(deskApi.restore, { name: backup })).rejects.toThrow('no backup named');

  const exports = join(desk.home, 'Exports');
  symlinkSync(other.home, exports);
  expect((await route('POST', 'output', { name: 'out' })).failure.message).toContain('does not follow links');
  rmSync(exports);
  mkdirSync(exports);
  symlinkSync(join(other.home, 'out'), join(exports, 'out'));
  const { value: output } = await route('POST', 'output', { name: 'out' });
  expect((await call(upkeepApi.backUp, { output })).path).toBe(join(exports, 'out (2)'));

  rmSync(join(exports, 'out (2)'));
  symlinkSync(other.catalog, join(exports, 'out (2)'));
  expect((await route('GET', 'download', { file: output.token })).failure.message).toContain('does not follow links');
  expect(readdirSync(other.home)).toEqual(['Library.marcdesk']);
});
