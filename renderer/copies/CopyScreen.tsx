import { Alert, Box, Button, Checkbox, FormControlLabel, Link, Stack, TextField } from '@mui/material';
import { type ReactElement, useEffect, useState } from 'react';
import { LicenceList } from '#renderer/licences/LicenceList.tsx';
import { OrderList } from '#renderer/orders/OrderList.tsx';
import { Answer } from '#renderer/parts/Answer.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { closeTab, openRecord, openScreen, recordParams, updateTab, useCloseGuard } from '#renderer/shell/tabs.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { messageOf } from '#shared/api/failure.ts';
import { recordsApi } from '#shared/api/records.ts';
import type { Attributes, StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { type CopyValues, copyOf, copyRecord } from '#shared/copies/copy.ts';
import { shelfMark } from '#shared/copies/describe.ts';
import { AddCopies } from './AddCopies.tsx';
import { deleteCopy, openLabels } from './actions.ts';
import { CopyForm, FormGroup } from './CopyForm.tsx';
import { CopyList } from './CopyList.tsx';
import { MoveDialog } from './MoveDialog.tsx';

/** An edit is kept in its tab's params, so that it comes back after a restart. */
interface Edit {
  version: number | undefined;
  values: CopyValues;
  attributes: Attributes;
}

/** Edits an item or plain holdings. With `titleId` in place of `id`, it makes new holdings. */
export function CopyScreen(props: ScreenProps): ReactElement {
  const { id, titleId } = props.tab.params as { id?: number; titleId?: number };
  const answer = useApi(recordsApi.get, { id: id ?? titleId ?? 0 });
  return (
    <Answer of={answer}>{(entry) => <CopyEditor {...props} {...(id ? { stored: entry } : { title: entry })} />}</Answer>
  );
}

function CopyEditor({
  tab,
  active,
  stored,
  title,
}: ScreenProps & { stored?: StoredEntry; title?: StoredEntry }): ReactElement {
  const row = useApi(copiesApi.get, { id: stored?.id ?? 0 }, { enabled: stored !== undefined }).data;
  const [edit, setEdit] = useState(tab.params?.edit as Edit | undefined);
  const [error, setError] = useState<string>();
  const [moving, setMoving] = useState(false);
  const kind = stored?.kind === 'item' ? 'item' : 'holdings';
  const copy = stored ? copyOf(stored) : { values: {} };
  const shown: Edit = edit ?? { version: stored?.version, values: copy.values, attributes: stored?.attributes ?? {} };
  const name = stored ? titleOf(stored) : 'New holdings';
  const called = kind === 'item' ? `the copy ${copy.values.barcode ?? ''}`.trim() : 'the holdings';
  const [id, titleId] = [stored?.id, title?.id ?? row?.titleId];
  useEffect(() => {
    updateTab(tab.key, {
      title: name,
      dirty: edit !== undefined,
      params: { ...(id ? recordParams(id) : { titleId }), edit },
    });
  }, [tab.key, name, id, titleId, edit]);

  const save = async (): Promise<boolean> => {
    const { version = 0, values, attributes } = shown;
    try {
      if (stored) {
        const entry = { ...stored, attributes, record: copyRecord({ ...copy, values }) };
        const { change } = await call(recordsApi.save, { id: stored.id, version, entry });
        notify({ message: `Saved ${called}.`, undo: change });
      } else {
        const { change, ids } = await call(copiesApi.add, {
          parentId: titleId ?? 0,
          kind,
          copies: [values],
          attributes,
        });
        notify({ message: 'Added the holdings.', undo: change });
        updateTab(tab.key, { params: recordParams(ids[0] ?? 0) });
      }
      setEdit(undefined);
      setError(undefined);
      return true;
    } catch (failure) {
      setError(messageOf(failure));
      return false;
    }
  };
  useCommands([{ id: 'copy.save', label: `Save ${called}`, keys: 'Ctrl+S', run: save }], active);
  useCloseGuard(tab.key, async () => {
    if (!edit) return true;
    const choices = ['Cancel', 'Don’t save', 'Save'] as const;
    const choice = await ask({ title: `Save ${called}?`, body: 'It has changes that are not saved.', choices });
    return choice === 'Save' ? save() : choice === 'Don’t save';
  });
  const setAttributes = (changes: Attributes): void =>
    setEdit({ ...shown, attributes: { ...shown.attributes, ...changes } });
  const link = (to: number, text: string): ReactElement => (
    <Link
      component="button"
      onClick={() => openRecord(to)}
      sx={{ font: 'inherit', verticalAlign: 'baseline', textAlign: 'start' }}
    >
      <bdi>{text}</bdi>
    </Link>
  );
  const belonging = (
    <>
      {titleId ? <>Of {link(titleId, title ? titleOf(title) : (row?.title ?? ''))}</> : row && 'It has no title.'}
      {row?.holdingsId && <>, in its {link(row.holdingsId, 'holdings')}</>}
    </>
  );
  const remove = async (): Promise<void> => {
    await deleteCopy(id ?? 0, called);
    await closeTab(tab.key, true);
  };
  const goTo = row && (row.values.barcode ?? shelfMark(row.values));
  const actions = (
    <>
      {goTo && <Button onClick={() => openScreen('shelf', { goTo, serial: Date.now() })}>Show on the shelf</Button>}
      {id && <Button onClick={() => openLabels({ ids: [id] })}>Print labels</Button>}
      {id && (
        <Button disabled={edit !== undefined} onClick={() => setMoving(true)}>
          Move…
        </Button>
      )}
      {id && <Button onClick={() => attempt(remove)}>Delete</Button>}
      {id && edit && <Button onClick={() => setEdit(undefined)}>Revert</Button>}
      <Button variant="contained" disabled={!edit && id !== undefined} onClick={save}>
        Save
      </Button>
    </>
  );
  const inherited = Object.fromEntries(Object.entries(row?.values ?? {}).filter(([field]) => !(field in copy.values)));
  return (
    <Page
      title={kind === 'item' ? `Copy ${copy.values.barcode ?? ''}` : 'Holdings'}
      text={belonging}
      actions={actions}
      bare
    >
      <Stack direction="row" sx={{ height: '100%' }}>
        <Box sx={{ flex: 1, overflow: 'auto', px: 2.5, py: 1.5, '& > *': { maxWidth: 960 } }}>
          {error && edit && (
            <Alert severity="error" sx={{ mb: 2 }}>
              {error}
            </Alert>
          )}
          <CopyForm
            kind={kind}
            copy={{ ...copy, values: shown.values }}
            inherited={inherited}
            onChange={(values) => setEdit({ ...shown, values })}
          />
          <FormGroup heading="In the catalog">
            <TextField
              label="Record status"
              value={shown.attributes.status ?? ''}
              onChange={({ target }) => setAttributes({ status: target.value || undefined })}
            />
            <FormControlLabel
              label="Staff only"
              sx={{ ml: 0 }}
              control={
                <Checkbox
                  checked={shown.attributes.staffOnly ?? false}
                  onChange={(_, on) => setAttributes({ staffOnly: on || undefined })}
                />
              }
            />
          </FormGroup>
          {stored && <OrderList entry={stored} />}
          {stored && <LicenceList entry={stored} />}
        </Box>
        {stored?.kind === 'holdings' && (
          <Stack
            spacing={2}
            sx={{ width: 340, p: 1.5, pt: 2, overflow: 'auto', borderLeft: 1, borderColor: 'divider' }}
          >
            <AddCopies parent={stored} parentId={async () => stored.id} model={undefined} />
            <CopyList parentId={stored.id} editable />
          </Stack>
        )}
      </Stack>
      {moving && row && <MoveDialog copy={row} onClose={() => setMoving(false)} />}
    </Page>
  );
}
