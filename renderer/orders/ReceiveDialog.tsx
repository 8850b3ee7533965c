import { Box, Checkbox, FormControlLabel, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { FormDialog } from '#renderer/parts/FormDialog.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { Failure } from '#shared/api/failure.ts';
import { type OrderLine, ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import { MOST_COPIES } from '#shared/orders/order.ts';
import { copiesDue, isContinuing, obstacle } from '#shared/orders/workflow.ts';
import { report } from './actions.ts';

/** More orders than this are taken whole, with no line for each. */
export const LINES_SHOWN = 50;

interface Typed {
  copies?: string;
  barcodes?: string;
  enumeration?: string;
}

export function ReceiveDialog({ ids, onClose }: { ids: number[]; onClose(): void }): ReactElement {
  const lines = useApi(ordersApi.lines, { ids: ids.slice(0, LINES_SHOWN) });
  const [typed, setTyped] = useState<Record<number, Typed>>({});
  const [makeItems, setMakeItems] = useState(true);
  const [makeBarcodes, setMakeBarcodes] = useState(false);
  const entered = useApi(ordersApi.entered, { ids }).data ?? 0;
  const [useEntered, setUseEntered] = useState(true);
  const receive = async (): Promise<void> => {
    const deliveries = ids.map((id) => {
      const { copies, barcodes = '', enumeration } = typed[id] ?? {};
      if (copies !== undefined && !(/^\d+$/.test(copies.trim()) && +copies >= 1 && +copies <= MOST_COPIES))
        throw new Failure('usage', `The copies must be a whole number from 1 to ${MOST_COPIES}, not “${copies}”.`);
      const scanned = makeItems ? barcodes.split(/[\s,;]+/).filter(Boolean) : [];
      return { id, copies: copies === undefined ? undefined : +copies, barcodes: scanned, enumeration };
    });
    report('Received', await call(ordersApi.receive, { deliveries, makeItems, makeBarcodes, useEntered }));
  };
  return (
    <FormDialog
      title={`Receive ${counted(ids.length, 'order')}`}
      action="Receive"
      maxWidth="md"
      onSubmit={receive}
      onClose={onClose}
    >
      <Stack spacing={2}>
        {ids.length > LINES_SHOWN ? (
          <Typography>
            Every copy that is due will be received. To scan barcodes, select up to {LINES_SHOWN} orders.
          </Typography>
        ) : (
          <Answer of={lines}>
            {(data) =>
              data.map((line, at) => (
                <Line
                  key={line.id}
                  line={line}
                  first={at === 0}
                  items={makeItems}
                  typed={typed[line.id] ?? {}}
                  onChange={(changes) => setTyped({ ...typed, [line.id]: { ...typed[line.id], ...changes } })}
                />
              ))
            }
          </Answer>
        )}
        <Box>
          <FormControlLabel
            label="Add the copies to the catalog"
            control={<Checkbox checked={makeItems} onChange={(_, on) => setMakeItems(on)} />}
          />
          <FormControlLabel
            label="Give the next free barcode to a copy that has none"
            disabled={!makeItems}
            control={<Checkbox checked={makeBarcodes} onChange={(_, on) => setMakeBarcodes(on)} />}
          />
          {entered > 0 && (
            <FormControlLabel
              label={`Receive the ${counted(entered, 'copy', 'copies')} already entered with the order or since, so as not to add ${entered === 1 ? 'it' : 'them'} twice`}
              disabled={!makeItems}
              control={<Checkbox checked={useEntered} onChange={(_, on) => setUseEntered(on)} />}
            />
          )}
        </Box>
      </Stack>
    </FormDialog>
  );
}

export function LineHeading({ line: { title, order }, note }: { line: OrderLine; note: string }): ReactElement {
  return (
    <Box sx={{ flex: 1, minWidth: 0 }}>
      <Typography noWrap>
        <bdi>{title}</bdi>
      </Typography>
      <Typography variant="body2" color="textSecondary">
        Order {order.number} · {note}
      </Typography>
    </Box>
  );
}

interface LineProps {
  line: OrderLine;
  first: boolean;
  items: boolean;
  typed: Typed;
  onChange(changes: Typed): void;
}

function Line({ line, first, items, typed, onChange }: LineProps): ReactElement {
  const { order } = line;
  const fault = obstacle(order, 'receive');
  if (fault) return <LineHeading line={line} note={`It will be left: ${fault}.`} />;
  const due = copiesDue(order);
  const box = (name: keyof Typed, label: string, width: number, fallback = ''): Parameters<typeof TextField>[0] => ({
    label,
    autoComplete: 'off',
    value: typed[name] ?? fallback,
    onChange: ({ target }) => onChange({ [name]: target.value }),
    sx: { width },
  });
  return (
    <Stack
      direction="row"
      spacing={1.5}
      role="group"
      aria-label={`Order ${order.number}`}
      sx={{ alignItems: 'flex-start' }}
    >
      <LineHeading line={line} note={`${counted(due, 'copy', 'copies')} due`} />
      {items && isContinuing(order) && <TextField {...box('enumeration', 'Volume or issue', 140)} />}
      <TextField {...box('copies', 'Copies', 80, String(due))} />
      {/* A scanner ends each barcode with Enter, which here begins the next line. */}
      {items && <TextField {...box('barcodes', 'Barcodes, one a line', 220)} multiline maxRows={6} autoFocus={first} />}
    </Stack>
  );
}
