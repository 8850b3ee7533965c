import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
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
  expect((await send('GET', '/api/download?file=x')).status).toBe(401);
  expect((await send('GET', '/../cli.cjs')).status).toBe(404);

  expect((await send('POST', '/api/call', { authorization }, '{')).body).toContain('not JSON');
  expect((await send('POST', '/api/call', { authorization, 'content-length': 2 ** 27 })).body).toContain('64 MB');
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
