import ShelfIcon from '@mui/icons-material/Shelves';
import { Box, Button, Stack, TextField } from '@mui/material';
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { copies, openLabels } from '#renderer/copies/actions.ts';
import { ChangeDialog } from '#renderer/copies/ChangeDialog.tsx';
import { RecordPreview } from '#renderer/display/RecordPreview.tsx';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { copiesApi, type Selection } from '#shared/api/copies.ts';
import { messageOf } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import { type ShelfChoices, ShelfFilters, shelfOf } from './ShelfFilters.tsx';
import { ShelfRows, useShelfPage } from './ShelfRows.tsx';

const NONE: ReadonlySet<number> = new Set();

/** `openScreen('shelf', { goTo })` opens it at a barcode or call number. */
export function ShelfScreen({ tab, active }: ScreenProps): ReactElement {
  const [choices, setChoices] = useState<ShelfChoices>({});
  const shelf = useMemo(() => shelfOf(choices), [choices]);
  const [cursor, setCursor] = useState<{ at: number; jump?: number }>({ at: 0 });
  const [selected, setSelected] = useState(NONE);
  const [sought, setSought] = useState<{ text: string; fault?: string }>({ text: '' });
  const [changing, setChanging] = useState(false);
  const [goBox, list] = [useRef<HTMLInputElement>(null), useRef<HTMLDivElement>(null)];
  const answer = useApi(copiesApi.shelf, { shelf, limit: 0 }, { keepPrevious: true });
  const total = answer.data?.total ?? 0;
  const at = Math.max(0, Math.min(cursor.at, total - 1));
  const current = useShelfPage(shelf, at)(at);
  const selection: Selection = selected.size > 0 ? { ids: [...selected] } : { shelf };

  const asked = useRef(0);
  const goTo = (text: string, complain: boolean, within = shelf): void => {
    const jump = ++asked.current;
    setSought({ text });
    call(copiesApi.locate, { shelf: within, text }).then(
      (found) => jump === asked.current && setCursor({ at: found, jump }),
      (error: unknown) => jump === asked.current && complain && setSought({ text, fault: messageOf(error) }),
    );
  };
  const choose = (next: ShelfChoices): void => {
    setChoices(next);
    setSelected(NONE);
    setCursor({ at: 0 });
  };
  useEffect(() => {
    if (typeof tab.params?.goTo !== 'string') return;
    choose({});
    goTo(tab.params.goTo, true, {});
  }, [tab.params]);

  const select = async (one: number, other: number, toggle: boolean): Promise<void> => {
    const ids: number[] = [];
    for (let offset = Math.min(one, other), left = Math.abs(one - other) + 1; left > 0; offset += 1000, left -= 1000) {
      const { rows } = await call(copiesApi.shelf, { shelf, offset, limit: Math.min(left, 1000) });
      ids.push(...rows.map(({ id }) => id));
    }
    setSelected((before) => (toggle ? before.symmetricDifference(new Set(ids)) : before.union(new Set(ids))));
  };
  useCommands(
    [
      { id: 'shelf.go', label: 'Go to a call number or barcode', keys: 'Ctrl+F', run: () => goBox.current?.select() },
      { id: 'shelf.labels', label: 'Print labels for these copies', keys: 'Ctrl+P', run: () => openLabels(selection) },
      { id: 'shelf.list', label: 'Print a shelf list of these copies', run: () => openLabels(selection, true) },
    ],
    active,
  );

  const actions = (
    <>
      {selected.size > 0 && <Button onClick={() => setSelected(NONE)}>Select none</Button>}
      <Button disabled={total === 0} onClick={() => setChanging(true)}>
        Change…
      </Button>
      <Button disabled={total === 0} onClick={() => openLabels(selection, true)}>
        Shelf list
      </Button>
      <Button variant="contained" disabled={total === 0} onClick={() => openLabels(selection)}>
        Labels
      </Button>
    </>
  );
  const holdings = answer.data?.holdings ?? 0;
  const count = [
    copies(total - holdings),
    holdings > 0 && ` and ${counted(holdings, 'holdings record')}`,
    selected.size > 0 && `, ${counted(selected.size, 'selected', 'selected')}`,
  ];
  return (
    <Page title="Shelf" text={<span role="status">{answer.data ? count : '…'}</span>} actions={actions} bare>
      <Stack sx={{ height: '100%' }}>
        <Stack
          direction="row"
          spacing={1}
          sx={{ p: 1.5, alignItems: 'start', borderBottom: 1, borderColor: 'divider' }}
        >
          <TextField
            label="Go to call number or barcode"
            autoFocus
            autoComplete="off"
            inputRef={goBox}
            value={sought.text}
            error={sought.fault !== undefined}
            helperText={sought.fault}
            sx={{ flex: 2.2 }}
            onChange={({ target }) => goTo(target.value, false)}
            onKeyDown={({ key }) => {
              if (key === 'ArrowDown') list.current?.focus();
              if (key !== 'Enter') return;
              goTo(sought.text, true);
              // The next scan takes this one's place.
              goBox.current?.select();
            }}
          />
          <ShelfFilters choices={choices} onChange={choose} />
        </Stack>
        <Box sx={{ flex: 1, minHeight: 0 }}>
          <Answer of={answer}>
            {() =>
              total === 0 ? (
                <Bare filtered={Object.values(choices).some(Boolean)} onClear={() => choose({})} />
              ) : (
                <Stack direction="row" sx={{ height: '100%' }}>
                  <ShelfRows
                    shelf={shelf}
                    total={total}
                    cursor={at === cursor.at ? cursor : { ...cursor, at }}
                    selected={selected}
                    listRef={list}
                    onCursor={(next) => setCursor({ at: next })}
                    onSelect={(...range) => attempt(() => select(...range))}
                  />
                  <Box sx={{ width: 340, flexShrink: 0, borderLeft: 1, borderColor: 'divider' }}>
                    {current && <RecordPreview id={current.id} />}
                  </Box>
                </Stack>
              )
            }
          </Answer>
        </Box>
      </Stack>
      {changing && <ChangeDialog selection={selection} onClose={() => setChanging(false)} />}
    </Page>
  );
}

function Bare({ filtered, onClear }: { filtered: boolean; onClear(): void }): ReactElement {
  return filtered ? (
    <EmptyState Icon={ShelfIcon} title="No copies on this part of the shelf">
      <Button onClick={onClear}>Show all copies</Button>
    </EmptyState>
  ) : (
    <EmptyState
      Icon={ShelfIcon}
      title="The shelf is empty"
      text="Open a title and add its copies beside the editor, or import a spreadsheet or an export from your library system."
    >
      <Button variant="outlined" onClick={() => openScreen('search')}>
        Find a title
      </Button>
      <Button variant="outlined" onClick={() => openScreen('import')}>
        Import a file
      </Button>
    </EmptyState>
  );
}
