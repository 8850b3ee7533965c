import { Alert, Box, Button, Stack, ToggleButton, ToggleButtonGroup, Typography } from '@mui/material';
import { type KeyboardEvent, type ReactElement, useMemo, useState } from 'react';
import { MarcView } from '#renderer/editor/MarcView.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { keysOf } from '#renderer/shell/keys.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { useSetting } from '#renderer/shell/settings.ts';
import { useValidationOptions } from '#renderer/validation/options.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { messageOf } from '#shared/api/failure.ts';
import { recordsApi } from '#shared/api/records.ts';
import { readAuthority } from '#shared/authority/authority.ts';
import { establish, proposalFor } from '#shared/authority/establish.ts';
import { formOf, withForm } from '#shared/authority/form.ts';
import type { Heading } from '#shared/authority/heading.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { organizationCodeSetting } from '#shared/catalog/settings.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { withoutUnfilled } from '#shared/editor/unfilled.ts';
import { validate } from '#shared/marc/validation/validate.ts';
import { AuthorityFields } from './AuthorityFields.tsx';
import { typesFor } from './Finder.tsx';

interface Props {
  /** The record in hand, which the new authority cites. */
  source: Entry;
  heading: Heading;
  /** What was typed in the finder, if it is not the heading's own text. */
  text: string | undefined;
  /** Gets the new authority, or one that it conflicted with and that was taken instead. */
  onDone(authority: StoredEntry): unknown;
  onCancel(): void;
}

/** The fly-out that makes an authority for a heading. Nothing is written until it is saved. */
export function CreateAuthority({ source, heading, text, onDone, onCancel }: Props): ReactElement {
  const agency = useSetting(organizationCodeSetting);
  const rules = useValidationOptions();
  const [start] = useState(() => proposalFor(source, heading));
  const [form, setForm] = useState(() => {
    const made = formOf(start);
    // A field that has a heading keeps its subdivisions, so they are no part of the new authority.
    const typed = heading.key && heading.use !== 'reference' ? text?.split('--')[0] : text;
    return typed?.trim() ? { ...made, heading: typed.trim() } : made;
  });
  const fromForm = useMemo(() => establish(withForm(start, form), agency), [start, form, agency]);
  const [marc, setMarc] = useState<{ entry: Entry; edited: boolean }>();
  const [fault, setFault] = useState<string>();
  const [busy, setBusy] = useState(false);
  const entry = marc ? { ...marc.entry, record: withoutUnfilled(marc.entry.record).record } : fromForm;
  const clashes = useApi(authorityApi.clashes, { entry }, { keepPrevious: true }).data ?? [];

  const store = async (): Promise<string | undefined> => {
    if (!readAuthority(entry)) return 'Give the authority a heading.';
    const error = validate(entry, rules).find(({ severity }) => severity === 'error');
    if (error) return `${error.tag}: ${error.message}`;
    // A conflict that is not on show yet has not been warned of.
    const now = await call(authorityApi.clashes, { entry });
    if (now.some(({ message }) => !clashes.some((shown) => shown.message === message))) return undefined;
    const saved = await call(recordsApi.create, { entry });
    notify({ message: `Created the authority “${titleOf(saved.entry)}”.`, undo: saved.change });
    await onDone(saved.entry);
    return undefined;
  };
  const save = (): void => {
    if (busy) return;
    setBusy(true);
    void store()
      .catch(messageOf)
      .then(setFault)
      .finally(() => setBusy(false));
  };
  const show = async (view: string | null): Promise<void> => {
    if (view === 'marc') setMarc({ entry: fromForm, edited: false });
    if (view !== 'form') return;
    const question = { title: 'Go back to the form?', body: 'What was changed in the MARC view is dropped.' };
    if (!marc?.edited || (await ask({ ...question, choices: ['Go back', 'Stay'] })) === 'Go back') setMarc(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = { Escape: onCancel, 'Ctrl+S': save, 'Ctrl+Enter': save }[keysOf(event) ?? ''];
    if (!action || event.defaultPrevented || !event.currentTarget.contains(event.target as Node)) return;
    event.preventDefault();
    action();
  };
  const takeInstead = (id: number): void => void attempt(async () => onDone(await call(recordsApi.get, { id })));

  return (
    <Stack component="section" aria-label="New authority" onKeyDown={onKeyDown} sx={{ height: '100%' }}>
      <Stack direction="row" sx={{ px: 1.5, pt: 1, pb: 0.5, alignItems: 'center' }}>
        <Typography variant="h3" sx={{ flex: 1 }}>
          New authority
        </Typography>
        <ToggleButtonGroup
          exclusive
          aria-label="View of the new authority"
          value={marc ? 'marc' : 'form'}
          onChange={(_, view) => show(view)}
        >
          <ToggleButton value="form" sx={{ py: 0.25 }}>
            Form
          </ToggleButton>
          <ToggleButton value="marc" sx={{ py: 0.25 }}>
            Full MARC
          </ToggleButton>
        </ToggleButtonGroup>
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0, overflow: marc ? undefined : 'auto' }}>
        {marc ? (
          <MarcView autoFocus entry={marc.entry} onChange={(changed) => setMarc({ entry: changed, edited: true })} />
        ) : (
          <AuthorityFields
            schema={heading.schema}
            use={heading.use}
            types={typesFor(heading)}
            form={form}
            onChange={setForm}
          />
        )}
      </Box>
      <Stack spacing={1} sx={{ p: 1.5, borderTop: 1, borderColor: 'divider' }}>
        {clashes.slice(0, 3).map(({ message, other }) => (
          <Alert
            key={`${other.id} ${message}`}
            severity="warning"
            sx={{ py: 0, alignItems: 'center', '.MuiAlert-action': { pt: 0 } }}
            action={
              <Button color="inherit" onClick={() => takeInstead(other.id)}>
                Use that one
              </Button>
            }
          >
            <bdi>{message}</bdi>
          </Alert>
        ))}
        {fault && <Alert severity="error">{fault}</Alert>}
        <Stack direction="row" spacing={1}>
          <Button variant="contained" loading={busy} onClick={save} title="Ctrl+Enter">
            {clashes.length > 0 ? 'Save anyway' : 'Save and link'}
          </Button>
          <Button onClick={onCancel}>Cancel</Button>
        </Stack>
      </Stack>
    </Stack>
  );
}
