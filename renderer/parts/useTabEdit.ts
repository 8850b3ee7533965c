import { useEffect, useState } from 'react';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { recordParams, updateTab, useCloseGuard } from '#renderer/shell/tabs.ts';

interface Edited<Values> {
  id: number;
  version: number;
  /** The tab's title. */
  name: string;
  /** What messages call the record: "the order". */
  called: string;
  stored: Values;
  /** `version` is the one that the edit began from. */
  store(values: Values, version: number): Promise<unknown>;
}

export interface TabEdit<Values> {
  values: Values;
  dirty: boolean;
  change(values: Values): void;
  revert(): void;
  save(): Promise<boolean>;
}

/** The unsaved edit of a record's form. It is kept in the tab, saved with Ctrl+S, and asked about when the tab closes. */
export function useTabEdit<Values>({ tab, active }: ScreenProps, edited: Edited<Values>): TabEdit<Values> {
  const { id, name, called, stored, store } = edited;
  const [edit, setEdit] = useState(tab.params?.edit as { version: number; values: Values } | undefined);
  useEffect(() => {
    updateTab(tab.key, { title: name, dirty: edit !== undefined, params: { ...recordParams(id), edit } });
  }, [tab.key, name, id, edit]);
  const save = async (): Promise<boolean> => {
    const saved = !edit || (await attempt(() => store(edit.values, edit.version).then(() => true)));
    if (saved) setEdit(undefined);
    return saved === true;
  };
  useCommands([{ id: `${tab.screen}.save`, label: `Save ${called}`, keys: 'Ctrl+S', run: save }], active);
  useCloseGuard(tab.key, async () => {
    if (!edit) return true;
    const choices = ['Cancel', 'Don’t save', 'Save'] as const;
    const choice = await ask({ title: `Save ${called}?`, body: 'It has changes that are not saved.', choices });
    return choice === 'Save' ? save() : choice === 'Don’t save';
  });
  return {
    values: edit?.values ?? stored,
    dirty: edit !== undefined,
    change: (values) => setEdit({ version: edit?.version ?? edited.version, values }),
    revert: () => setEdit(undefined),
    save,
  };
}
