import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import { type Batch, stagingApi } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import { describeBatchState, isUndone, readyCount } from '#shared/staging/wording.ts';
import { MenuButton } from '../MenuButton.tsx';
import { batchCommands, commitBatch, exportBatch, undoBatch } from './commands.ts';
import { FlipOffer } from './FlipOffer.tsx';
import { Review } from './Review.tsx';

function BatchPage({ batch, active }: { batch: Batch; active: boolean }): ReactElement {
  const [committing, setCommitting] = useState(false);
  const [editing, setEditing] = useState(false);
  const ready = readyCount(batch);
  const undoable = batch.changes.some(({ undone }) => !undone);
  const commit = async (): Promise<void> => {
    if (committing) return;
    setCommitting(true);
    await attempt(() => commitBatch(batch));
    setCommitting(false);
  };
  const commands = editing ? [] : batchCommands(batch);
  useCommands(
    [
      ...(ready > 0 && !editing
        ? [{ id: 'batch.commit', label: 'Commit this batch', keys: 'Ctrl+Enter', run: commit }]
        : []),
      ...(undoable
        ? [
            { id: 'batch.undo', label: 'Undo this batch', run: () => undoBatch(batch) },
            { id: 'batch.export', label: 'Export what this batch loaded', run: () => exportBatch(batch) },
          ]
        : []),
      ...commands,
    ],
    active,
  );
  const actions = (
    <>
      <MenuButton label="Batch" commands={commands} />
      {batch.changes.map(({ id, undone }) => !undone && <FlipOffer key={id} change={id} active={active} />)}
      {undoable && <Button onClick={() => exportBatch(batch)}>Export…</Button>}
      {undoable && (
        <WorkButton variant="outlined" work={() => undoBatch(batch)}>
          Undo batch
        </WorkButton>
      )}
      {isUndone(batch) && (
        <WorkButton variant="outlined" work={() => call(stagingApi.reopen, { batch: batch.id })}>
          Review again
        </WorkButton>
      )}
      {ready > 0 && (
        // The Import screen has its button in the same place, so a double click there must not commit here.
        <Button
          variant="contained"
          title="Ctrl+Enter"
          disabled={editing}
          loading={committing}
          onClick={({ detail }) => detail < 2 && commit()}
        >
          Commit {counted(ready, 'record')}
        </Button>
      )}
    </>
  );
  return (
    <Page bare title={batch.name} text={describeBatchState(batch)} actions={actions}>
      <Review batch={batch} active={active} editing={editing} onEditing={setEditing} />
    </Page>
  );
}

export function BatchScreen({ tab, active }: ScreenProps): ReactElement {
  const answer = useApi(stagingApi.batch, { batch: Number(tab.params?.batch) }, { enabled: active });
  if (answer.error?.code === 'missing') {
    return (
      <EmptyState title="This batch is gone" text={answer.error.message}>
        <Button onClick={() => closeTab(tab.key)}>Close this tab</Button>
      </EmptyState>
    );
  }
  return <Answer of={answer}>{(batch) => <BatchPage batch={batch} active={active} />}</Answer>;
}
