import { Stack, Typography } from '@mui/material';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { Failure } from '#shared/api/failure.ts';
import { historyApi } from '#shared/api/history.ts';
import { recordsApi, type Saved } from '#shared/api/records.ts';
import { counted } from '#shared/catalog/count.ts';
import { type Entry, isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { recordToSave } from '#shared/editor/fields.ts';
import { newErrors } from '#shared/editor/findings.ts';
import { inPlainWords } from '#shared/editor/plain-findings.ts';
import { withStamps } from '#shared/editor/reuse.ts';
import { mapped } from '#shared/editor/undo-history.ts';
import { layoutOf } from '#shared/marc/simple/simple.ts';
import type { ValidationOptions } from '#shared/marc/validation/validate.ts';
import { openRecordAt } from '../open.ts';
import { COPIES_PANEL } from '../view.ts';
import { reconcile } from './conflict.tsx';
import { unlessMissing } from './load.ts';
import { adopt, type Draft, type DraftStore, entryOf, hasChanges } from './store.ts';

/** `draft`: the user chose to keep the record as a draft. `stopped`: to go on editing. */
export type Outcome = 'saved' | 'draft' | 'stopped';

const ERRORS_SHOWN = 8;

function asSaved({ history: { present }, stored }: Draft): Entry {
  return { ...present, record: recordToSave(present, stored?.record) };
}

async function despiteErrors(draft: Draft, options: ValidationOptions): Promise<Outcome | undefined> {
  const errors = newErrors(asSaved(draft), draft.stored, options);
  if (errors.length === 0) return undefined;
  const { kind, schema } = draft.history.present;
  const plain = draft.view === 'simple' && isMarcSchema(schema) && layoutOf({ kind, schema }) !== undefined;
  const answer = await ask({
    title: `This record has ${counted(errors.length, 'error')}`,
    body: (
      <Stack spacing={1}>
        {errors.slice(0, ERRORS_SHOWN).map((error, at) => (
          <Typography key={at}>{(plain ? inPlainWords(error) : error).message}</Typography>
        ))}
        <Typography color="textSecondary">
          Another system may refuse it. A draft stays out of the catalog, and waits under New record.
        </Typography>
      </Stack>
    ),
    choices: ['Save anyway', 'Keep as a draft', 'Go back'],
  });
  return answer === 'Save anyway' ? undefined : answer === 'Keep as a draft' ? 'draft' : 'stopped';
}

/** What was typed while the save was on its way stays, and gains only what the save itself wrote. */
function settle(store: DraftStore, typed: Entry, sent: Entry, stored: StoredEntry): void {
  const { history } = store.getState();
  const { statusUpdatedAt } = stored.attributes;
  const stamped = mapped(history, (entry) => ({
    ...entry,
    record: withStamps(entry.record, sent.record, stored.record),
    attributes: { ...entry.attributes, statusUpdatedAt },
  }));
  const present = history.present === typed ? entryOf(stored) : stamped.present;
  store.setState({ history: { ...stamped, present }, stored, template: undefined, elsewhere: undefined });
}

/** Brings back a record that was deleted while it was open, so that the draft has something to be saved over. */
export async function bringBack(store: DraftStore): Promise<void> {
  const { stored } = store.getState();
  if (!stored) return;
  const revisions = await call(historyApi.ofRecord, { id: stored.id });
  const version = revisions.find(({ after }) => after !== null)?.after ?? stored.version;
  const { entry } = await call(historyApi.restore, { id: stored.id, version });
  // A change made between the opening and the deletion comes back too, and the draft has yet to meet it.
  if (version === stored.version) store.setState({ stored: entry, elsewhere: undefined });
  else if (hasChanges(store.getState())) store.setState({ elsewhere: entry });
  else adopt(store, entry, true);
}

async function send(store: DraftStore, reason: string | undefined): Promise<Outcome> {
  const draft = store.getState();
  const [{ stored, history }, entry] = [draft, asSaved(draft)];
  let saved: Saved;
  try {
    saved = await (stored
      ? call(recordsApi.save, { id: stored.id, version: stored.version, entry, reason })
      : call(recordsApi.create, { entry }));
  } catch (error) {
    if (!stored || !(error instanceof Failure) || !['stale', 'missing'].includes(error.code)) throw error;
    const current = await call(recordsApi.get, { id: stored.id }).catch(unlessMissing);
    if (current?.version === stored.version) throw error;
    store.setState({ elsewhere: current ?? 'deleted' });
    if (current) return (await reconcile(store, current)) ? send(store, reason) : 'stopped';
    const body = 'It was deleted after you opened it. Your changes are still here.';
    const answer = await ask({
      title: 'This record has been deleted',
      body,
      choices: ['Cancel', 'Bring it back and save'],
    });
    if (answer !== 'Bring it back and save') return 'stopped';
    await bringBack(store);
    return send(store, reason);
  }
  settle(store, history.present, entry, saved.entry);
  const { id, kind } = saved.entry;
  const addCopy = { label: 'Add a copy', run: () => openRecordAt(id, { panel: COPIES_PANEL }) };
  const next = !stored && kind === 'bib' ? addCopy : undefined;
  notify({ message: `Saved “${titleOf(saved.entry)}”.`, undo: saved.change, next });
  return 'saved';
}

const underWay = new WeakMap<DraftStore, Promise<unknown>>();

/** Saves the draft. A second save waits for the first, so a new record is never made twice. */
export function saveDraft(store: DraftStore, options: ValidationOptions, reason?: string): Promise<Outcome> {
  const save = async (): Promise<Outcome> => {
    const draft = store.getState();
    if (draft.stored && !draft.elsewhere && !hasChanges(draft)) return 'saved';
    const outcome = await despiteErrors(draft, options);
    if (outcome) return outcome;
    store.setState({ saving: true });
    return send(store, reason).finally(() => store.setState({ saving: false }));
  };
  const outcome = (underWay.get(store) ?? Promise.resolve()).then(save, save);
  underWay.set(store, outcome);
  return outcome;
}
