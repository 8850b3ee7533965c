import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'vitest';
import { download, openWindow } from '#test/support/browser.ts';
import { program } from '#test/support/program.ts';
import { mainJob } from './journey.ts';

function drop(page, path) {
  return page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [basename(path), [...readFileSync(path)]],
  );
}

test('in a browser: drop a file, find a record, edit it, restart, find the edit, export and undo', async () => {
  const desk = program();
  await mainJob(desk, async () => {
    const { page, quit } = await openWindow(desk);
    return { page, quit, offer: (path) => drop(page, path), written: (button) => download(page, button) };
  });
});
