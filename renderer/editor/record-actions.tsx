import { TextField } from '@mui/material';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { recordsApi } from '#shared/api/records.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { asTemplate, derived } from '#shared/editor/reuse.ts';
import { constantDataSetting, templatesSetting } from '#shared/editor/settings.ts';
import { TEMPLATES, type Template } from '#shared/editor/templates.ts';
import { isUnfilled } from '#shared/editor/unfilled.ts';
import { format } from '#shared/marc/simple/formats.ts';
import { type Draft, hasChanges } from './draft/store.ts';
import type { TabDraft } from './draft/useTabDraft.ts';
import { agencyCode, keepInList } from './library.ts';
import { openNewRecord, openTemplate } from './open.ts';

/** Asks for a few words. Undefined if the user cancels or types none. */
export async function askWords(
  title: string,
  label: string,
  action: string,
  help: string,
): Promise<string | undefined> {
  let words = '';
  const body = (
    <TextField
      label={label}
      helperText={help}
      fullWidth
      margin="dense"
      // The question's main button takes the focus first.
      inputRef={(input: HTMLElement | null) => void setTimeout(() => input?.focus())}
      onChange={({ target }) => (words = target.value.trim())}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return;
        event.preventDefault();
        event.currentTarget
          .closest('[role="dialog"]')
          ?.querySelector<HTMLElement>('.MuiDialogActions-root > :last-child')
          ?.click();
      }}
      slotProps={{ htmlInput: { maxLength: 80 } }}
    />
  );
  return (await ask({ title, body, choices: ['Cancel', action] })) === action && words ? words : undefined;
}

export async function derive({ history, view }: Draft): Promise<void> {
  openNewRecord(derived(history.present, { agency: await agencyCode() }), { view });
  notify({ message: 'This is a new record. The numbers that named the old one are cleared.', severity: 'info' });
}

export async function saveAsTemplate(entry: Entry): Promise<void> {
  const help =
    'Every field goes into it but the record’s numbers, such as its ISBN. It can be edited under New record.';
  const name = await askWords('Save as a template', 'Name', 'Save', help);
  if (!name) return;
  const { kind, schema } = entry;
  await keepInList(templatesSetting, { id: crypto.randomUUID(), name, kind, schema, record: asTemplate(entry) });
  notify({ message: `The template “${name}” is under New record.` });
}

export async function saveAsConstantData({ kind, schema, record }: Entry, indexes: number[]): Promise<void> {
  const fields = indexes.flatMap((index) => record.fields[index] ?? []).filter((field) => !isUnfilled(field));
  if (fields.length === 0)
    return notify({ message: 'Select the fields first, or put the cursor in one.', severity: 'info' });
  const help = `One key will add ${fields.map(({ tag }) => tag).join(', ')} to a record.`;
  const name = await askWords('Save as constant data', 'Name', 'Save', help);
  if (!name) return;
  await keepInList(constantDataSetting, { id: crypto.randomUUID(), name, kind, schema, record: { ...record, fields } });
  notify({ message: `“${name}” is in the Record menu, with its key.` });
}

export async function deleteRecord(draft: Draft, { closeAndDiscard }: TabDraft): Promise<void> {
  const { stored } = draft;
  const title = titleOf(stored ?? draft.history.present);
  const under = stored ? (await call(recordsApi.children, { id: stored.id })).length : 0;
  const losses = [
    under > 0 &&
      `${counted(under, 'record goes', 'records go')} with it, such as its copies. They can be brought back.`,
    hasChanges(draft) && 'What you have typed and not saved will be lost.',
  ].filter(Boolean);
  const question = { title: `Delete “${title}”?`, body: losses.join(' '), choices: ['Delete', 'Cancel'] };
  if (losses.length > 0 && (await ask(question)) !== 'Delete') return;
  const deleted = stored && (await call(recordsApi.delete, { scope: { ids: [stored.id] } }));
  await closeAndDiscard();
  if (deleted) notify({ message: `Deleted “${title}”.`, undo: deleted.change });
}

function templateLike({ kind, schema, record }: Entry): Template | undefined {
  const heading = (each: Entry['record']): string | undefined =>
    each.fields.find(({ tag }) => tag.startsWith('1'))?.tag;
  const alike = TEMPLATES.filter((template) => template.kind === kind && template.schema === schema);
  const fits = (template: Template): boolean =>
    kind === 'bib' ? template.id === format.read(record) : heading(template.record) === heading(record);
  return alike.find(fits) ?? alike[0];
}

/** Opens an empty record like the one just saved: from its own template, or else the nearest. */
export async function startAnother({ history, template, view }: Draft, title: string): Promise<void> {
  const like = templateLike(history.present);
  if (template) openNewRecord(template, { view, untouched: true, title });
  else if (like) await openTemplate(like, view);
}
