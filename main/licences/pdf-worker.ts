/** The thread that reads the text of one PDF. It is a bundle of its own, so that nothing else waits for PDF.js to load. */
import { workerData } from 'node:worker_threads';
import { getDocumentProxy } from 'unpdf';
import type { PdfAnswer, PdfRequest } from './pdf-text.ts';

const { bytes, port, done, mostCharacters } = workerData as PdfRequest;

async function read(): Promise<PdfAnswer> {
  const document = await getDocumentProxy(bytes, { verbosity: 0 });
  const pages: string[] = [];
  for (let characters = 0; pages.length < document.numPages && characters < mostCharacters; ) {
    const { items } = await (await document.getPage(pages.length + 1)).getTextContent();
    const text = items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
    pages.push(text.slice(0, mostCharacters));
    characters += text.length;
  }
  return { pages, pageCount: document.numPages };
}

void read()
  .catch((error: Error): PdfAnswer => ({ fault: error.name === 'PasswordException' ? 'encrypted' : 'damaged' }))
  .then((answer) => {
    port.postMessage(answer);
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
