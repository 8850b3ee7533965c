import { Box, Link, styled, Typography } from '@mui/material';
import {
  Fragment,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useCallback,
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
} from 'react';
import { flushSync } from 'react-dom';
import { keysOf } from '#renderer/shell/keys.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Layout, Row } from '#shared/marc/simple/form.ts';
import { headingIndex, otherFields, withHeadingFor } from '#shared/marc/simple/simple.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { editRecord, step } from '../draft/store.ts';
import { FindingNote } from '../FindingNote.tsx';
import { insertInInput } from '../inputs.ts';
import type { ViewProps } from '../view.ts';
import { AddRow, GroupRows, type RowActions } from './GroupRows.tsx';
import { PartInput } from './PartInput.tsx';
import { type RowPlace, useForm } from './useForm.ts';

interface Props extends ViewProps {
  layout: Layout;
  onFind?(): void;
  /** Absent for a record that is not MARC, whose form has all its fields. */
  onShowMarc?(): void;
}

const TEXT_BOXES = 'input, textarea:not([aria-hidden])';

const Sheet = styled('div')({
  display: 'flex',
  flexWrap: 'wrap',
  gap: '4px 8px',
  maxWidth: 940,
  padding: '8px 20px 24px',
  '.row': { paddingTop: 10 },
  '.inputs': { display: 'flex', gap: 8, alignItems: 'center', '> .MuiIconButton-root': { marginLeft: -4 } },
  '.notes': {
    display: 'flex',
    flexWrap: 'wrap',
    alignItems: 'center',
    columnGap: 8,
    paddingLeft: 6,
    fontSize: 12.5,
    '&:not(:empty)': { padding: '2px 0 2px 6px' },
  },
});

function placeOf(element: Element | null): RowPlace | undefined {
  const { group, at } = element?.closest<HTMLElement>('[data-group]')?.dataset ?? {};
  return group === undefined ? undefined : { group, at: Number(at) };
}

/** The record in plain words, for a librarian who knows no MARC. */
export function SimpleView({ store, layout, findings, marks, onFix, onShowMarc, ref, ...props }: Props): ReactElement {
  const root = useRef<HTMLDivElement>(null);
  const lastBox = useRef<HTMLElement>(null);
  const lastPlace = useRef<RowPlace>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const typingIn = useCallback(
    () => (root.current?.contains(document.activeElement) ? placeOf(document.activeElement) : undefined),
    [],
  );
  const [{ form, written }, edits] = useForm(store, layout, typingIn);

  const boxAt = useCallback(
    ({ group, at }: RowPlace) =>
      root.current?.querySelector(`[data-group="${group}"][data-at="${at}"]`)?.querySelector<HTMLElement>(TEXT_BOXES),
    [],
  );
  const rowAt = (place: RowPlace | undefined): Row | undefined =>
    place && edits.latest().form.rows[place.group]?.[place.at];
  const indexOf = (row: Row | undefined): number | undefined => row && edits.latest().written.places.get(row);
  const report = (): void => {
    const { record } = edits.latest().written;
    const own = indexOf(rowAt(lastPlace.current));
    const index = own === undefined ? -1 : headingIndex(record, own);
    const tag = record.fields[index]?.tag;
    latest.current.onPosition(tag === undefined ? undefined : { index, tag });
  };
  useEffect(report);

  const focus = (): void => {
    const first = root.current?.querySelector<HTMLElement>(TEXT_BOXES);
    (
      (lastBox.current?.isConnected && lastBox.current) ||
      (lastPlace.current && boxAt(lastPlace.current)) ||
      first
    )?.focus();
  };
  const goTo = (index: number): boolean => {
    for (const [group, rows] of Object.entries(edits.latest().form.rows)) {
      const at = rows.findIndex((row) =>
        [indexOf(row), headingIndex(written.record, indexOf(row) ?? -2)].includes(index),
      );
      const box = at < 0 ? undefined : boxAt({ group, at });
      if (!box) continue;
      [lastBox.current, lastPlace.current] = [box, { group, at }];
      box.scrollIntoView({ block: 'nearest' });
      report();
      return true;
    }
    return false;
  };
  const start = useRef(() => props.startAt !== undefined && goTo(props.startAt));
  useEffect(() => void start.current(), []);
  useImperativeHandle(ref, () => ({
    focus,
    goTo,
    insert(text) {
      const { activeElement } = document;
      focus();
      insertInInput(text);
      if (activeElement instanceof HTMLElement) activeElement.focus();
    },
    selectedFields: () => [indexOf(rowAt(lastPlace.current)) ?? []].flat(),
    headingField() {
      const row = rowAt(lastPlace.current);
      const group = layout.groups.find(({ id }) => id === lastPlace.current?.group);
      if (!row || !group) return undefined;
      const { record, index } = withHeadingFor(layout, group, edits.latest().written, row);
      flushSync(() => editRecord(store, record));
      return index;
    },
  }));

  const hasFinder = props.onFind !== undefined;
  const actions = useMemo((): RowActions => {
    const find = (place: RowPlace): void => {
      [lastBox.current, lastPlace.current] = [boxAt(place) ?? null, place];
      latest.current.onFind?.();
    };
    return {
      changeRows: edits.changeRows,
      find: hasFinder ? find : undefined,
      add({ id, fresh = {} }) {
        flushSync(() => edits.changeRows(id, (rows) => [...rows, { values: fresh }]));
        boxAt({ group: id, at: (edits.latest().form.rows[id]?.length ?? 0) - 1 })?.focus();
      },
      remove({ group, at }) {
        const fresh = layout.groups.find(({ id }) => id === group)?.fresh ?? {};
        flushSync(() =>
          edits.changeRows(group, (rows) => (rows.length > 1 ? rows.toSpliced(at, 1) : [{ values: fresh }])),
        );
        boxAt({ group, at: Math.max(0, at - 1) })?.focus();
      },
    };
  }, [edits, boxAt, layout, hasFinder]);
  const choose = useCallback(
    (id: string, value: string) => edits.change((old) => ({ ...old, choices: { ...old.choices, [id]: value } })),
    [edits],
  );

  const notesOf = (row: Row): ReactNode => {
    const index = written.places.get(row);
    if (index === undefined) return null;
    const own = findings.filter(({ fieldIndex }) => fieldIndex === index);
    // Several faults of coding have the same plain words.
    const isRepeat = ({ message, fix }: Finding, at: number): boolean =>
      !fix && own.findIndex((other) => other.message === message) < at;
    return (
      <>
        {marks(headingIndex(written.record, index))}
        {own.map((finding, at) => !isRepeat(finding, at) && <FindingNote key={at} finding={finding} onFix={onFix} />)}
      </>
    );
  };
  // A barcode scanner ends with Enter, which goes on to the next row.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (keysOf(event) === 'Ctrl+Shift+Z') {
      event.preventDefault();
      step(store, 'redo');
    }
    if (event.key !== 'Enter' || event.nativeEvent.isComposing || !(event.target instanceof HTMLInputElement)) return;
    const rows = [...(root.current?.querySelectorAll('[data-group]') ?? [])];
    const boxes = rows.flatMap((row) => [...row.querySelectorAll<HTMLElement>(TEXT_BOXES)]);
    const scanned = placeOf(event.target)?.group === 'isbns';
    event.preventDefault();
    boxes
      .slice(boxes.indexOf(event.target) + 1)
      .find((box) => !scanned || placeOf(box)?.group !== 'isbns')
      ?.focus();
  };
  const offered = layout.groups.filter(({ id }) => form.rows[id]?.length === 0);
  const others = otherFields(layout, written.record).length;
  return (
    <Box sx={{ height: '100%', overflow: 'auto' }}>
      <Sheet
        ref={root}
        onKeyDown={onKeyDown}
        onFocus={({ target }) => {
          if (!target.matches(`${TEXT_BOXES}, select`)) return;
          [lastBox.current, lastPlace.current] = [target, placeOf(target)];
          report();
        }}
      >
        {layout.groups.map((group) => (
          <Fragment key={group.id}>
            {!offered.includes(group) && (
              <GroupRows group={group} rows={form.rows[group.id] ?? []} actions={actions} notes={notesOf} />
            )}
            {group.id === 'callNumber' && (
              <Box className="row inputs" sx={{ flex: '1 1 100%' }}>
                {layout.choices.map((choice) => (
                  <PartInput key={choice.id} part={choice} value={form.choices[choice.id] ?? ''} onChange={choose} />
                ))}
              </Box>
            )}
          </Fragment>
        ))}
        <Box sx={{ flex: '1 1 100%', display: 'flex', flexWrap: 'wrap', gap: 1, pt: 0.5 }}>
          {offered.map((group) => (
            <AddRow key={group.id} group={group} actions={actions} />
          ))}
        </Box>
        {onShowMarc && (
          <Typography color="textSecondary" sx={{ pt: 1 }}>
            {others === 0
              ? 'The record has no other fields.'
              : `The record has ${counted(others, 'other field')}, which this form leaves alone.`}{' '}
            <Link
              component="button"
              type="button"
              onClick={onShowMarc}
              sx={{ font: 'inherit', verticalAlign: 'baseline' }}
            >
              Show the MARC view
            </Link>
          </Typography>
        )}
      </Sheet>
    </Box>
  );
}
