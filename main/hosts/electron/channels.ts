import type { CallResult } from '#shared/api/failure.ts';
import type { FileHandle } from '#shared/api/file.ts';
import type { CallRequest } from '#shared/api/method.ts';

/** What the preload script may ask of the main process, by IPC channel. */
export interface Channels {
  call(request: CallRequest): Promise<CallResult>;
  pickFiles(): Promise<FileHandle[]>;
  /** The paths come from `webUtils`, in the preload script; the page itself cannot supply one. */
  adoptPaths(paths: string[]): Promise<FileHandle[]>;
  pickOutput(name: string): Promise<FileHandle | null>;
  pickCatalog(purpose: 'open' | 'create'): Promise<FileHandle | null>;
  /** Whether the page is ready for events. */
  listening(listening: boolean): Promise<void>;
}

export const EVENT_CHANNEL = 'event';
