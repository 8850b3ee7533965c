import AddIcon from '@mui/icons-material/Add';
import RemoveIcon from '@mui/icons-material/Close';
import FindIcon from '@mui/icons-material/ManageSearch';
import { Box, Button, IconButton } from '@mui/material';
import { memo, type ReactElement, type ReactNode, useCallback, useState } from 'react';
import { counted } from '#shared/catalog/count.ts';
import type { Group, Row } from '#shared/marc/simple/form.ts';
import { PartInput } from './PartInput.tsx';
import type { FormEdits, RowPlace } from './useForm.ts';

const ROWS_SHOWN = 12;

export interface RowActions extends Pick<FormEdits, 'changeRows'> {
  add(group: Group): void;
  remove(place: RowPlace): void;
  /** Opens the authority finder, where there is one. */
  find?(place: RowPlace): void;
}

interface RowProps {
  group: Group;
  row: Row;
  at: number;
  actions: RowActions;
}

const RowInputs = memo(function RowInputs({ group, row, at, actions }: RowProps): ReactElement {
  const { id, parts, more, controlled } = group;
  const change = useCallback(
    (part: string, value: string): void => {
      const edit = (old: Row, place: number): Row =>
        place === at ? { ...old, values: { ...old.values, [part]: value } } : old;
      actions.changeRows(id, (rows) => rows.map(edit), `${id} ${at} ${part}`);
    },
    [actions, id, at],
  );
  const name = `${parts[0]?.label.toLowerCase()} ${at + 1}`;
  return (
    <>
      {parts.map((part) => (
        <PartInput
          key={part.id}
          part={part}
          number={more ? at + 1 : undefined}
          value={row.values[part.id] ?? ''}
          onChange={change}
        />
      ))}
      {controlled && actions.find && (
        <IconButton
          aria-label={`Find the authorized form of ${name}`}
          title="Find the authorized form"
          onClick={() => actions.find?.({ group: id, at })}
        >
          <FindIcon fontSize="small" />
        </IconButton>
      )}
      {more && (
        <IconButton aria-label={`Remove ${name}`} title="Remove" onClick={() => actions.remove({ group: id, at })}>
          <RemoveIcon fontSize="small" />
        </IconButton>
      )}
    </>
  );
});

export const AddRow = memo(function AddRow({ group, actions }: Pick<RowProps, 'group' | 'actions'>): ReactElement {
  return (
    <Button startIcon={<AddIcon />} onClick={() => actions.add(group)} sx={{ py: 0, fontWeight: 400 }}>
      {group.more ?? `Add the ${group.label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase())}`}
    </Button>
  );
});

interface Props extends Pick<RowProps, 'group' | 'actions'> {
  rows: readonly Row[];
  /** What is said under a row: its marks and findings. */
  notes(row: Row, at: number): ReactNode;
}

export function GroupRows({ group, rows, actions, notes }: Props): ReactElement {
  const [all, setAll] = useState(false);
  // A new row is always shown, however long the list before it.
  const hidden = (row: Row, at: number): boolean => !all && at >= ROWS_SHOWN && row.source !== undefined;
  const rest = rows.filter(hidden).length;
  const short = !group.more && group.parts.length === 1 && /^(edition|pages|callNumber|issn)$/.test(group.id);
  return (
    <Box role="group" aria-label={group.label} sx={{ flex: short ? '1 1 30%' : '1 1 100%', minWidth: 0 }}>
      {rows.map((row, at) =>
        hidden(row, at) ? null : (
          <div key={at} className="row" data-group={group.id} data-at={at}>
            <div className="inputs">
              <RowInputs group={group} row={row} at={at} actions={actions} />
            </div>
            <div className="notes">{notes(row, at)}</div>
          </div>
        ),
      )}
      {rest > 0 && <Button onClick={() => setAll(true)}>Show {counted(rest, 'more', 'more')}</Button>}
      {group.more && <AddRow group={group} actions={actions} />}
    </Box>
  );
}
