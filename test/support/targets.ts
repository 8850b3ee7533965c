import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { writeBytes } from '#main/exchange/write.ts';
import { scratchFolder } from './desk.ts';

const installed = (name) => (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)));
export const HAS_YAZ = installed('yaz-ztest');
export const HAS_ZEBRA = installed('zebrasrv') && installed('zebraidx');

/** Starts a server of the test's own on 127.0.0.1, and gives its port. */
export async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

/** The port of a server of ours that has just been stopped. */
export async function closedPort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

async function start(folder, command, args, port) {
  // -S keeps it to one process, so that ending that one ends it all.
  const server = spawn(command, ['-S', '-l', 'server.log', ...args, `tcp:127.0.0.1:${port}`], {
    cwd: folder,
    stdio: 'ignore',
  });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill('SIGKILL');
    await exited;
  });
  await vi.waitFor(
    async () => {
      const probe = connect(port, '127.0.0.1');
      await once(probe, 'connect');
      probe.destroy();
    },
    { timeout: 30_000 },
  );
  return { z3950: `z3950://127.0.0.1:${port}/Default`, sru: `http://127.0.0.1:${port}/Default`, folder };
}

/** YAZ's test server. A search for a number finds that many of its built-in records. */
export async function startZtest() {
  return start(scratchFolder(), 'yaz-ztest', [], await closedPort());
}

const INDEX_RULES = `name marc
encoding utf-8
attset bib1.att
esetname F @
esetname B @
marc usmarc.mar
xpath disable
all any
melm 010$a LC-card-number
melm 020 ISBN
melm 100 Author,Name
melm 245 Title
melm 650 Subject-heading
`;
const CQL_RULES = `set.cql = info:srw/cql-context-set/1/cql-v1.2
set.dc = info:srw/cql-context-set/1/dc-v1.1
set.bath = http://zing.z3950.org/cql/bath/2.0/
index.cql.serverChoice = 1=1016
index.dc.title = 1=4
index.dc.creator = 1=1003
index.dc.subject = 1=21
index.bath.name = 1=1002
index.bath.isbn = 1=7
index.bath.lccn = 1=9
relation.eq = 2=3
relation.scr = 2=3
position.any = 3=3
structure.* = 4=1
truncation.right = 5=1
truncation.none = 5=100
`;

/** Zebra, loaded with these entries. It sends them as `encoding`, and with `login` (`user:password`) asks for one. */
export async function startZebra(entries, { encoding = 'utf-8', login = undefined, port = undefined } = {}) {
  const folder = scratchFolder();
  const outgoing = entries.map((entry, at) => ({ entry, position: at + 1 }));
  const access = login ? `passwd: passwd\nperm.${login.split(':')[0]}: r\n` : '';
  const files = {
    'records.mrc': writeBytes({ format: 'mrc', encoding: 'utf8' }, outgoing).bytes,
    'marc.abs': INDEX_RULES,
    'cql.properties': CQL_RULES,
    passwd: `${login}\n`,
    'zebra.cfg': `profilePath: .:/usr/share/idzebra-2.0/tab\nattset: bib1.att\nrecordType: grs.marcxml.marc\nencoding: utf-8\nstoreData: 1\nregister: index:100M\n${access}`,
    'server.xml': `<yazgfs><server><config>zebra.cfg</config><cql2rpn>cql.properties</cql2rpn><retrievalinfo>
      <retrieval syntax="usmarc" name="F"><backend syntax="usmarc" name="F">
        <marc inputformat="marc" outputformat="marc" inputcharset="utf-8" outputcharset="${encoding}"/>
      </backend></retrieval>
      <retrieval syntax="xml" name="marcxml"><backend syntax="xml" name="F"/></retrieval>
    </retrievalinfo></server></yazgfs>`,
  };
  mkdirSync(join(folder, 'index'));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  execFileSync('zebraidx', ['-l', 'index.log', 'update', 'records.mrc'], { cwd: folder });
  return start(folder, 'zebrasrv', ['-f', 'server.xml'], port ?? (await closedPort()));
}
