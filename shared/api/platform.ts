import type { CallResult } from './failure.ts';
import type { FileHandle } from './file.ts';
import type { CallRequest } from './method.ts';

/** What the desktop asks of the window: a menu command, or files opened from outside. */
export type HostEvent =
  { type: 'command'; id: string } | { type: 'files'; files: FileHandle[] } | { type: 'catalog'; file: FileHandle };

/**
 * All that a host gives the window. Electron's preload exposes one as `window.marcdesk`.
 * `Dropped` is the DOM's `File`.
 */
export interface Platform<Dropped> {
  host: 'electron' | 'browser';
  call(request: CallRequest): Promise<CallResult>;
  /** Asks for files to read. Empty when the user cancels. */
  pickFiles(): Promise<FileHandle[]>;
  adoptFiles(files: Dropped[]): Promise<FileHandle[]>;
  /** Asks where to write, starting from a file name. Null when the user cancels. */
  pickOutput(name: string): Promise<FileHandle | null>;
  /** Hands over a file that was written whole: the browser host offers it as a download. */
  deliver(file: FileHandle): Promise<void>;
  /** Asks for a catalog anywhere on the machine. The browser host has none: it picks catalogs by name. */
  pickCatalog?(purpose: 'open' | 'create'): Promise<FileHandle | null>;
  /** Returns the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void;
}
