import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeChange } from '#main/catalog/change-set.ts';
import { UNWATCHED } from '#main/catalog/job.ts';
import { Executor } from '#main/service/executor.ts';
import { unwrap } from '#shared/api/failure.ts';

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'marcdesk-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** A real catalog with every feature, and the API over it on the test's own thread. */
export function openDesk(catalogPath = undefined) {
  const folder = scratchFolder();
  const path = catalogPath ?? join(folder, 'test.marcdesk');
  const executor = new Executor({ catalogPath: path, create: true, home: folder });
  onTestFinished(() => executor.close());
  const grants = new Map();
  const grant = (name, use) => {
    const token = String(grants.size);
    const file = join(folder, `${token}-${name}`);
    grants.set(token, { path: file, use });
    return { token, name, path: file };
  };
  return {
    folder,
    path,
    get catalog() {
      return executor.catalog(UNWATCHED);
    },
    /** Input and output go through JSON, as they do on their way to the window. */
    async call(method, input = {}, job = UNWATCHED) {
      const request = { id: '', method: method.name, lane: method.lane, input: JSON.parse(JSON.stringify(input)) };
      return unwrap(JSON.parse(JSON.stringify(await executor.execute(request, job, grants))));
    },
    write(work, action = 'test') {
      return writeChange(this.catalog, UNWATCHED, { action, summary: 'Test' }, work);
    },
    /** Stores entries as they are, in one change set. */
    add(...entries) {
      const { change, result } = this.write((set) => entries.map((entry) => set.add(entry).id));
      return { change, ids: result };
    },
    /** A handle for a file with these contents. */
    input(contents, name = 'input.mrc') {
      const file = grant(name, 'read');
      writeFileSync(file.path, contents);
      return file;
    },
    /** A handle to write to; `bytes()` reads it back. */
    output(name = 'output.mrc') {
      const file = grant(name, 'write');
      return { ...file, bytes: () => readFileSync(file.path) };
    },
  };
}
