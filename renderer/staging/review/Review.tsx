import { Alert, Box, Button, Stack } from '@mui/material';
import { type ReactElement, useDeferredValue, useEffect, useRef, useState } from 'react';
import { Answer, Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import { type Batch, type BatchFilter, stagingApi } from '#shared/api/staging.ts';
import { readyCount } from '#shared/staging/wording.ts';
import { onLetters } from '../KeyButton.tsx';
import { MenuButton } from '../MenuButton.tsx';
import { VirtualList } from '../VirtualList.tsx';
import { filterCommands } from './commands.ts';
import { DECISIONS } from './DecisionBar.tsx';
import { decisionsOn } from './decisions.ts';
import { FilterBar } from './FilterBar.tsx';
import { IncomingEditor } from './IncomingEditor.tsx';
import { RecipePane } from './RecipePane.tsx';
import { RecordPane } from './RecordPane.tsx';
import { RowText } from './RowText.tsx';
import { useRows } from './useRows.ts';

interface Props {
  batch: Batch;
  active: boolean;
  /** Whether an incoming record is open in the editor, which then has the pane to itself. */
  editing: boolean;
  onEditing(editing: boolean): void;
}

/** The filters, the list, and the record under its cursor. */
export function Review({ batch, active, editing, onEditing }: Props): ReactElement {
  const [typed, setTyped] = useState<BatchFilter>({});
  const filter = useDeferredValue(typed);
  const [moved, setMoved] = useState(0);
  const [recipeOpen, setRecipeOpen] = useState(false);
  const list = useRef<HTMLDivElement>(null);
  const fields = useRef<HTMLTableElement>(null);
  const rows = useRows(batch.id, filter, moved, active);
  const count = rows.count ?? 0;
  const cursor = Math.max(0, Math.min(moved, count - 1));
  const row = rows.at(cursor);
  const answer = useApi(
    stagingApi.record,
    { row: row?.id ?? 1 },
    { enabled: active && row !== undefined, keepPrevious: true },
  );
  const record = answer.data?.id === row?.id ? answer.data : undefined;

  const toList = (): void => list.current?.focus();
  const listed = active && count > 0 && !editing && !recipeOpen;
  useEffect(() => {
    if (listed && !document.activeElement?.matches('input')) list.current?.focus();
  }, [listed]);
  // What a commit had to say, such as a barcode that it refused, is shown at once.
  const [noted, setNoted] = useState(batch.marks.noted);
  if (batch.marks.noted !== noted) {
    setNoted(batch.marks.noted);
    setTyped(batch.marks.noted > noted ? { mark: 'noted' } : {});
    setMoved(0);
  }
  const moveOn = (): void => {
    // A record that is decided leaves the list of those that wait, and the next takes its place.
    if (!filter.held) setMoved(Math.min(cursor + 1, count - 1));
    toList();
  };
  const pending = row?.result === null && !editing && !recipeOpen ? row : undefined;
  const decisions = pending && decisionsOn(pending, record, moveOn);
  const edit = (): void => onEditing(Boolean(record?.incoming));
  const forRecord = decisions
    ? [
        ...DECISIONS.map(({ action, letter, command }) => ({
          letter,
          label: command,
          run: () => decisions.decide(action),
        })),
        { letter: 'C', label: 'Choose the next candidate', run: decisions.chooseNext },
        { letter: 'E', label: 'Edit the incoming record', run: edit },
      ]
    : [];
  const anyPending = readyCount(batch) + batch.planned.held > 0 && count > 0 && !editing;
  const forAll = anyPending ? filterCommands(batch, filter, () => setRecipeOpen(true)) : [];
  useCommands(
    [...forRecord.map(({ letter, ...command }) => ({ id: `batch.record.${letter}`, ...command })), ...forAll],
    active,
  );
  const changeFilter = (changed: BatchFilter): void => {
    setTyped(changed);
    setMoved(0);
    if (changed.text === typed.text) toList();
  };

  const pane = (): ReactElement => {
    if (recipeOpen)
      return <RecipePane batch={batch.id} filter={filter} count={count} onClose={() => setRecipeOpen(false)} />;
    if (rows.error)
      return (
        <Alert severity="error" sx={{ m: 2 }}>
          {rows.error.message}
        </Alert>
      );
    if (rows.count === undefined) return <Loading />;
    if (batch.total === 0) return <EmptyState title="There is no record in this batch" />;
    if (count === 0) {
      return (
        <EmptyState
          title={
            filter.held || filter.outcome === 'review' ? 'Nothing waits for a decision' : 'No record is in this filter'
          }
        >
          <Button onClick={() => changeFilter({})}>Show all records</Button>
        </EmptyState>
      );
    }
    return (
      <Answer of={answer}>
        {(shown) =>
          editing && shown.incoming ? (
            <IncomingEditor
              key={shown.id}
              batch={batch.id}
              record={shown}
              incoming={shown.incoming}
              onClose={() => onEditing(false)}
            />
          ) : (
            <RecordPane
              batch={batch.id}
              record={shown}
              decisions={decisions}
              current={shown === record}
              fields={fields}
              onEdit={edit}
              onLeave={toList}
            />
          )
        }
      </Answer>
    );
  };
  return (
    <Stack
      sx={{ height: '100%' }}
      onKeyDown={onLetters(Object.fromEntries(forRecord.map(({ letter, run }) => [letter, run])))}
    >
      <Box inert={editing}>
        <FilterBar batch={batch} filter={typed} onChange={changeFilter}>
          <MenuButton label={`For all ${count.toLocaleString('en-US')}`} commands={forAll} />
        </FilterBar>
      </Box>
      <Box
        sx={{
          flex: 1,
          minHeight: 0,
          display: 'grid',
          gridTemplate: 'minmax(0, 1fr) / clamp(220px, 23%, 400px) minmax(0, 1fr)',
        }}
      >
        <Stack inert={editing} sx={{ borderRight: 1, borderColor: 'divider', opacity: editing ? 0.6 : 1 }}>
          <VirtualList
            ref={list}
            label="Records"
            count={count}
            cursor={cursor}
            onMove={setMoved}
            onView={rows.onView}
            onOpen={() => fields.current?.focus()}
          >
            {(at) => <RowText row={rows.at(at)} />}
          </VirtualList>
        </Stack>
        {pane()}
      </Box>
    </Stack>
  );
}
