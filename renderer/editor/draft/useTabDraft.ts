import { useEffect, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { call, useCatalogStatus } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { closeTab, recordParams, showTab, updateTab, useCloseGuard } from '#renderer/shell/tabs.ts';
import { useValidationOptions } from '#renderer/validation/options.ts';
import { recordsApi } from '#shared/api/records.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { type Keeper, keepDraft } from './kept.ts';
import { type Loaded, unlessMissing } from './load.ts';
import { saveDraft } from './save.tsx';
import { adopt, type DraftStore, hasChanges } from './store.ts';

export interface TabDraft {
  /** Resolves to the record's id, or to undefined if it was not saved. */
  save(reason?: string): Promise<number | undefined>;
  closeAsDraft(): Promise<void>;
  closeAndDiscard(): Promise<void>;
}

/** A draft with no changes follows the catalog. One with changes is told that the catalog has moved on. */
function useCatalogWatch(store: DraftStore, active: boolean): void {
  const lastChange = useCatalogStatus()?.lastChange;
  const stored = useStore(store, (draft) => (draft.saving ? undefined : draft.stored));
  useEffect(() => {
    if (!active || !stored || lastChange === undefined) return;
    let wanted = true;
    const compare = async (): Promise<void> => {
      const current = await call(recordsApi.get, { id: stored.id }).catch(unlessMissing);
      if (!wanted || store.getState().stored !== stored) return;
      if (current?.version === stored.version) store.setState({ elsewhere: undefined });
      else if (current && !hasChanges(store.getState())) adopt(store, current, false);
      else store.setState({ elsewhere: current ?? 'deleted' });
    };
    // If the catalog cannot be read now, the save will say so.
    compare().catch(() => {});
    return () => {
      wanted = false;
    };
  }, [store, stored, active, lastChange]);
}

/** Ties a draft to its tab: the tab's name and mark, keeping the draft on the disk, saving, and closing. */
export function useTabDraft({ store, kept }: Loaded, { tab, active }: ScreenProps): TabDraft {
  const options = useValidationOptions();
  const keeper = useRef<Keeper>(null);
  useLayoutEffect(() => {
    keeper.current = keepDraft(store, tab.key, kept);
    return keeper.current.stop;
  }, [store, tab.key, kept]);
  useCatalogWatch(store, active);

  const id = useStore(store, ({ stored }) => stored?.id);
  const dirty = useStore(store, hasChanges);
  const title = useStore(store, ({ history: { present } }) => titleOf(present));
  useEffect(() => {
    if (id !== undefined) updateTab(tab.key, { params: recordParams(id) });
  }, [tab.key, id]);
  useEffect(() => updateTab(tab.key, { dirty }), [tab.key, dirty]);
  useEffect(() => {
    const unnamed = title === 'Untitled' || title === KIND_LABELS[store.getState().history.present.kind].one;
    // Tabs are written to the disk as they change, so the name waits for a pause in the typing.
    const timer = setTimeout(() => (unnamed && id === undefined) || updateTab(tab.key, { title }), 300);
    return () => clearTimeout(timer);
  }, [store, tab.key, title, id]);

  const keep = async (): Promise<boolean> => {
    const written = (await keeper.current?.flush()) === true;
    if (written && hasChanges(store.getState()))
      notify({ message: `“${title}” is kept as a draft, under New record.` });
    return written;
  };
  const closeAsDraft = async (): Promise<void> => {
    if (await keep()) await closeTab(tab.key, true);
  };
  useCloseGuard(tab.key, async () => {
    if (!hasChanges(store.getState())) return true;
    showTab(tab.key);
    const answer = await ask({
      title: `Save the changes to “${title}”?`,
      body: 'A draft stays out of the catalog, and waits under New record.',
      choices: ['Cancel', 'Discard', 'Keep as a draft', 'Save'],
    });
    if (answer === 'Discard') await attempt(() => keeper.current?.discard());
    const outcome = answer === 'Save' ? await attempt(() => saveDraft(store, options)) : undefined;
    return (
      answer === 'Discard' || ((answer === 'Keep as a draft' || outcome === 'saved' || outcome === 'draft') && keep())
    );
  });
  return {
    async save(reason) {
      const outcome = await attempt(() => saveDraft(store, options, reason));
      if (outcome === 'draft') await closeAsDraft();
      return outcome === 'saved' ? store.getState().stored?.id : undefined;
    },
    closeAsDraft,
    async closeAndDiscard() {
      await keeper.current?.discard();
      await closeTab(tab.key, true);
    },
  };
}
