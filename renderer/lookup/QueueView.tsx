import ScanIcon from '@mui/icons-material/QrCodeScannerOutlined';
import { Box, Button, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { lookupApi, type QueueLine } from '#shared/api/lookup.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Basket } from './basket.ts';
import { CopyList, type CopyRow } from './CopyList.tsx';
import { Panes } from './Panes.tsx';
import { QueuedRecord } from './QueuedRecord.tsx';
import { changingQueue, editQueued, scan } from './queue.ts';
import { TargetTicks } from './TargetTicks.tsx';
import { useTargetChoice } from './targets.ts';

const POLL_MS = 700;
const STATES = { waiting: 'Waiting', found: 'Found', missing: 'Not found' };

function rowOf({ isbn, state, title, note, hits, doubtful, heldId }: QueueLine): CopyRow {
  return {
    key: isbn,
    title: title ?? isbn,
    lines: [[title && isbn, note, hits > 1 && `${hits} records`].filter((part) => typeof part === 'string')],
    aside: STATES[state],
    flags: [...(doubtful ? ['Check it'] : []), ...(heldId ? ['In the catalog'] : [])],
  };
}

/** ISBNs are scanned with or without a network, and looked up when the user says so. */
export function QueueView({ active, basket }: { active: boolean; basket: Basket }): ReactElement {
  const [running, setRunning] = useState<AbortController>();
  const queue = useApi(lookupApi.queue, {}, { pollMs: running && POLL_MS });
  const choice = useTargetChoice('bib');
  const [typed, setTyped] = useState('');
  const [cursor, setCursor] = useState<string>();
  const [said, setSaid] = useState<{ remark: string; bad?: boolean; removed?: string[] }>();
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (active) box.current?.focus();
  }, [active]);
  const lines = queue.data ?? [];
  const current = lines.find(({ isbn }) => isbn === cursor) ?? lines[0];
  const due = lines.filter(({ state }) => state !== 'found').length;
  const ready = lines.filter(({ state, doubtful }) => state === 'found' && !doubtful).length;

  const add = (text: string): Promise<unknown> =>
    attempt(async () => {
      const { isbn, remark, refused } = await scan(text);
      setSaid({ remark, bad: refused });
      if (isbn) setCursor(isbn);
    });
  const remove = (isbns: string[]): Promise<unknown> =>
    attempt(async () => {
      await changingQueue(call(lookupApi.dequeue, { isbns }));
      setSaid({
        remark: `Took ${isbns.length === 1 ? isbns[0] : counted(isbns.length, 'ISBN')} off the list.`,
        removed: isbns,
      });
    });
  const removeCurrent = (): void => {
    if (!current) return;
    const at = lines.indexOf(current);
    setCursor((lines[at + 1] ?? lines[at - 1])?.isbn);
    void remove([current.isbn]);
  };
  const lookUp = async (): Promise<void> => {
    const control = new AbortController();
    setRunning(control);
    setSaid(undefined);
    const work = call(lookupApi.runQueue, { targets: choice.chosen }, control.signal);
    const { found, missing, waiting, failures } = await changingQueue(work).finally(() => setRunning(undefined));
    const counts = [`Found ${found}`, missing > 0 && `${missing} not found`, waiting > 0 && `${waiting} still waiting`];
    setSaid({
      remark: [`${counts.filter(Boolean).join(', ')}.`, ...failures.slice(0, 2)].join(' '),
      bad: failures.length > 0,
    });
  };
  const gather = async (): Promise<void> => {
    const found = await call(lookupApi.found, {});
    await basket.add(found.map(({ entry }) => entry));
    await changingQueue(call(lookupApi.dequeue, { isbns: found.map(({ isbn }) => isbn) }));
    setSaid(undefined);
  };
  const edit = (): unknown => current && attempt(() => editQueued(current));

  return (
    <Stack sx={{ height: '100%' }}>
      <Stack spacing={0.75} sx={{ px: 2, pt: 2, pb: 0.75, borderBottom: 1, borderColor: 'divider' }}>
        <Stack direction="row" spacing={1}>
          <TextField
            label="Scan, type or paste ISBNs"
            inputRef={box}
            autoComplete="off"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            onKeyDown={({ key }) => {
              if (key !== 'Enter' || !typed.trim()) return;
              setTyped('');
              void add(typed);
            }}
            onPaste={(event) => {
              const text = event.clipboardData.getData('text');
              if (!/[\r\n]/.test(text.trim())) return;
              event.preventDefault();
              void add(text);
            }}
            sx={{ width: 260, flexShrink: 0 }}
          />
          <Stack direction="row" role="status" sx={{ flex: 1, minWidth: 0, alignItems: 'center' }}>
            <Typography variant="body2" color={said?.bad ? 'error' : 'textSecondary'}>
              {said?.remark}
            </Typography>
            {said?.removed && <Button onClick={() => add(said.removed?.join('\n') ?? '')}>Put back</Button>}
          </Stack>
          <Button disabled={lines.length === 0} onClick={() => remove(lines.map(({ isbn }) => isbn))}>
            Clear the list
          </Button>
          {running && <Button onClick={() => running.abort()}>Stop</Button>}
          <WorkButton
            variant={ready > 0 ? 'outlined' : 'contained'}
            disabled={due === 0 || choice.chosen.length === 0}
            work={lookUp}
          >
            Look up {due > 0 ? counted(due, 'ISBN') : 'ISBNs'}
          </WorkButton>
          <WorkButton variant="contained" disabled={ready === 0} work={gather}>
            Add {ready > 0 && `${ready} found`} to the batch
          </WorkButton>
        </Stack>
        <TargetTicks choice={choice} />
      </Stack>
      <Answer of={queue}>
        {() =>
          current ? (
            <Panes
              preview={
                <QueuedRecord
                  key={current.isbn}
                  line={current}
                  onChoose={(chosen) =>
                    attempt(() => changingQueue(call(lookupApi.choose, { isbn: current.isbn, chosen })))
                  }
                  onEdit={edit}
                  onRemove={removeCurrent}
                />
              }
            >
              <CopyList
                label="Scanned ISBNs"
                rows={lines.map(rowOf)}
                cursor={current.isbn}
                onMove={setCursor}
                keys={{ Enter: edit, Delete: removeCurrent }}
              />
            </Panes>
          ) : (
            <Box sx={{ flex: 1, minHeight: 0 }}>
              <EmptyState
                Icon={ScanIcon}
                title="Scan now, look up later"
                text="Scan the barcodes of a box of books, with or without a network. The list is kept until you look them up."
              />
            </Box>
          )
        }
      </Answer>
    </Stack>
  );
}
