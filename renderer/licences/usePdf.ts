import { useEffect, useState } from 'react';
import type { getDocumentProxy } from 'unpdf';
import { call } from '#renderer/shell/api.ts';
import { Failure } from '#shared/api/failure.ts';
import { licencesApi } from '#shared/api/licences.ts';

export type PdfDocument = Awaited<ReturnType<typeof getDocumentProxy>>;

export interface OpenedPdf {
  pdf?: PdfDocument;
  locked?: boolean;
  fault?: string;
}

async function open(id: number, password: string): Promise<OpenedPdf> {
  try {
    const [library, content] = await Promise.all([import('unpdf'), call(licencesApi.content, { id })]);
    library.registerImageDecoders();
    const bytes = Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
    // The page’s security policy allows no WebAssembly.
    return { pdf: await library.getDocumentProxy(bytes, { password, verbosity: 0, useWasm: false }) };
  } catch (error) {
    if (error instanceof Error && error.name === 'PasswordException') return { locked: true };
    return {
      fault:
        error instanceof Failure
          ? error.message
          : 'This PDF cannot be shown. Save a copy to try it in another program.',
    };
  }
}

/** A stored PDF, opened in the window. PDF.js is loaded only now. The password is never stored. */
export function usePdf(id: number, password: string): OpenedPdf | undefined {
  const [opened, setOpened] = useState<OpenedPdf>();
  useEffect(() => {
    let wanted = true;
    const opening = open(id, password);
    void opening.then((result) => wanted && setOpened(result));
    return () => {
      wanted = false;
      void opening.then(({ pdf }) => pdf?.loadingTask.destroy());
    };
  }, [id, password]);
  return opened;
}
