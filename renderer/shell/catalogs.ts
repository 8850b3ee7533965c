import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { deskApi } from '#shared/api/desk.ts';
import type { InputOf } from '#shared/api/method.ts';
import { call, queryClient, quickCallsAnswered } from './api.ts';

export const useCatalogSwitch = create<{ switching: boolean; dialog?: 'open' | 'create' }>(() => ({
  switching: false,
}));

export function chooseCatalog(dialog: 'open' | 'create' | undefined): void {
  useCatalogSwitch.setState({ dialog });
}

/** Throws if the catalog cannot be opened; the window then goes back to the one that it had. */
export async function openCatalog(which: InputOf<typeof deskApi.open>): Promise<void> {
  await withScreensClosed(() => call(deskApi.open, which));
  chooseCatalog(undefined);
}

/** For work that replaces the catalog. The screens close first, so that their last drafts go where they belong. */
export async function withScreensClosed<Result>(work: () => Promise<Result>): Promise<Result> {
  flushSync(() => useCatalogSwitch.setState({ switching: true }));
  try {
    await quickCallsAnswered();
    return await work();
  } finally {
    queryClient.removeQueries({ predicate: ({ queryKey: [name] }) => name !== deskApi.preferences.name });
    useCatalogSwitch.setState({ switching: false });
  }
}
