import { useCallback, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { type MarcRecord, sameField } from '#shared/marc/record.ts';
import type { Form, Layout, Row } from '#shared/marc/simple/form.ts';
import { readForm, type Written, writeForm } from '#shared/marc/simple/simple.ts';
import { type DraftStore, editRecord } from '../draft/store.ts';

/**
 * The form holds the words as they were typed, and is written afresh into the record that it was read from at each
 * key. So punctuation never gets in the typist's way, and typing the old words again gives the old record.
 */
export interface FormState {
  base: MarcRecord;
  form: Form;
  written: Written;
}

export interface RowPlace {
  group: string;
  at: number;
}

function opened(layout: Layout, base: MarcRecord, earlier?: FormState, typingIn?: RowPlace): FormState {
  const read = readForm(layout, base);
  const rows: Record<string, readonly Row[]> = { ...read.rows };
  for (const { id, fresh = {} } of layout.groups) {
    if (rows[id]?.length === 0 && !layout.rare?.includes(id)) rows[id] = [{ values: fresh }];
  }
  // A save may come back in the middle of a word. The row being typed in keeps its words, if its field is unchanged.
  const typed = typingIn && earlier?.form.rows[typingIn.group]?.[typingIn.at];
  if (typed) {
    const list = rows[typingIn.group] ?? [];
    const old = earlier.written.record.fields[earlier.written.places.get(typed) ?? -1];
    const row = list[typingIn.at];
    const field = base.fields[row?.source ?? -1];
    if (old && row && field && sameField(old, field))
      rows[typingIn.group] = list.with(typingIn.at, { ...row, values: typed.values });
    else if (!old && !row) rows[typingIn.group] = [...list, { values: typed.values }];
  }
  const all = Object.values(rows).flat();
  const places = new Map(all.flatMap((row) => (row.source === undefined ? [] : [[row, row.source] as const])));
  return { base, form: { ...read, rows }, written: { record: base, places } };
}

export interface FormEdits {
  latest(): FormState;
  change(edit: (form: Form) => Form, typing?: string): void;
  changeRows(group: string, edit: (rows: readonly Row[]) => readonly Row[], typing?: string): void;
}

export function useForm(
  store: DraftStore,
  layout: Layout,
  typingIn: () => RowPlace | undefined,
): [FormState, FormEdits] {
  const record = useStore(store, ({ history }) => history.present.record);
  const [, redraw] = useState({});
  const state = useRef<FormState>(undefined);
  const current = useCallback((): FormState => {
    const now = store.getState().history.present.record;
    if (state.current?.written.record !== now) state.current = opened(layout, now, state.current, typingIn());
    return state.current;
  }, [store, layout, typingIn]);
  const [edits] = useState((): FormEdits => {
    const change: FormEdits['change'] = (edit, typing) => {
      const { base, form: old } = current();
      const form = edit(old);
      state.current = { base, form, written: writeForm(layout, base, form) };
      editRecord(store, state.current.written.record, typing);
      redraw({});
    };
    return {
      latest: current,
      change,
      changeRows: (group, edit, typing) =>
        change((form) => ({ ...form, rows: { ...form.rows, [group]: edit(form.rows[group] ?? []) } }), typing),
    };
  });
  return [state.current?.written.record === record ? state.current : current(), edits];
}
