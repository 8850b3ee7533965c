import { create } from 'zustand';
import { platform } from '#renderer/platform/platform.ts';
import type { FileHandle } from '#shared/api/file.ts';
import { openScreen } from './tabs.ts';

/** Files that were dropped, picked or opened from the desktop, until the import screen takes them. */
export const useIncoming = create<{ files: FileHandle[] }>(() => ({ files: [] }));

export function receiveFiles(files: FileHandle[]): void {
  if (files.length === 0) return;
  useIncoming.setState((incoming) => ({ files: [...incoming.files, ...files] }));
  openScreen('import');
}

export async function pickFilesToImport(): Promise<void> {
  receiveFiles(await platform.pickFiles());
}
