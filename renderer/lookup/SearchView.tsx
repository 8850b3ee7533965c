import FindIcon from '@mui/icons-material/TravelExploreOutlined';
import { Box, Button, Stack } from '@mui/material';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { openNewRecord } from '#renderer/editor/open.ts';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import { lookupApi } from '#shared/api/lookup.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { isbnsOf } from '#shared/lookup/isbns.ts';
import { hitDetails, hitMerits } from '#shared/lookup/summary.ts';
import { AnswerLines } from './AnswerLines.tsx';
import { useAnswers } from './answers.ts';
import type { Basket } from './basket.ts';
import { CopyList } from './CopyList.tsx';
import { HitPreview } from './HitPreview.tsx';
import { Panes } from './Panes.tsx';
import { SearchForm } from './SearchForm.tsx';

interface Props {
  active: boolean;
  basket: Basket;
  /** Puts an ISBN on the list that is looked up later. */
  onLater(isbn: string): Promise<void>;
}

const NONE: ReadonlySet<string> = new Set();

export function SearchView({ active, basket, onLater }: Props): ReactElement {
  const { answers, search, more, stop } = useAnswers();
  const [cursor, setCursor] = useState<string>();
  const [ticked, setTicked] = useState(NONE);
  const [batched, setBatched] = useState(NONE);
  const list = useRef<HTMLDivElement>(null);
  const found = useMemo(
    () =>
      answers.flatMap(({ target: { name }, hits }) =>
        hits.map((hit) => ({
          hit,
          key: `${name} ${hit.position}`,
          aside: name,
          title: titleOf(hit.entry),
          lines: [hitDetails(hit.entry), hitMerits(hit.entry)],
        })),
      ),
    [answers],
  );
  const held = useApi(lookupApi.held, { isbns: found.slice(0, 2000).map(({ hit }) => isbnsOf(hit.entry)) }).data;
  const rows = found.map((row, at) => {
    const heldId = held?.[at];
    return {
      ...row,
      heldId,
      flags: [...(heldId ? ['In the catalog'] : []), ...(batched.has(row.key) ? ['In the batch'] : [])],
    };
  });
  const current = rows.find(({ key }) => key === cursor) ?? rows[0];
  // A slower target's hits arrive above these, and must not take the preview from under the reader.
  if (current && current.key !== cursor) setCursor(current.key);
  const busy = answers.some((answer) => answer.busy);
  const isbn = /^isbn:"([^"]+)"$/.exec(answers[0]?.query ?? '')?.[1];

  const edit = (): void => current && openNewRecord(current.hit.entry);
  const gather = async (): Promise<void> => {
    const taken = rows.filter(({ key }) =>
      ticked.size > 0 ? ticked.has(key) : key === current?.key && !batched.has(key),
    );
    if (taken.length === 0) return;
    await basket.add(taken.map(({ hit }) => hit.entry));
    setBatched((now) => new Set([...now, ...taken.map(({ key }) => key)]));
    setTicked(NONE);
  };
  useCommands(
    [
      { id: 'lookup.edit', label: 'Take this record into the editor', keys: 'Ctrl+Enter', run: edit },
      { id: 'lookup.batch', label: 'Add this record to the batch', keys: 'Ctrl+B', run: gather },
      { id: 'lookup.hits', label: 'Go to the records found', keys: 'Alt+ArrowDown', run: () => list.current?.focus() },
    ],
    active,
  );

  const actions = current && (
    <>
      <WorkButton work={gather} disabled={ticked.size === 0 && batched.has(current.key)}>
        {ticked.size > 0 ? `Add ${ticked.size} ticked to the batch` : 'Add to the batch'}
      </WorkButton>
      <Button variant="contained" onClick={edit}>
        Take into the editor
      </Button>
    </>
  );
  return (
    <Stack sx={{ height: '100%' }}>
      <SearchForm
        active={active}
        busy={busy}
        onStop={stop}
        onSearch={(targets, query) => {
          setCursor(undefined);
          setTicked(NONE);
          setBatched(NONE);
          search(targets, query);
        }}
      />
      {current ? (
        <Panes
          preview={
            <HitPreview
              key={current.key}
              hit={current.hit}
              from={current.aside}
              heldId={current.heldId}
              actions={actions}
            />
          }
        >
          <AnswerLines answers={answers} more={more} />
          <CopyList
            ref={list}
            label="Records found"
            rows={rows}
            cursor={current.key}
            onMove={setCursor}
            ticked={ticked}
            onTick={(key) => setTicked(ticked.symmetricDifference(new Set([key])))}
            keys={{ Enter: edit }}
          />
        </Panes>
      ) : (
        <>
          {answers.length > 0 && <AnswerLines answers={answers} more={more} />}
          <Box sx={{ flex: 1, minHeight: 0 }}>
            {answers.length === 0 ? (
              <EmptyState
                Icon={FindIcon}
                title="Use a record that another library has made"
                text="Scan an ISBN, or type a title and an author. Only the ticked targets are contacted, and only when you search."
              />
            ) : (
              !busy && (
                <EmptyState
                  title={answers.every(({ failure }) => failure) ? 'No target answered' : 'No record was found'}
                  text="Try other targets, or fewer words. With no network, ISBNs can wait on a list."
                >
                  {isbn && <WorkButton work={() => onLater(isbn)}>Look this ISBN up later</WorkButton>}
                </EmptyState>
              )
            )}
          </Box>
        </>
      )}
    </Stack>
  );
}
