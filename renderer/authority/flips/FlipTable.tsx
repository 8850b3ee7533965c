import { Checkbox, Link, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FieldText } from '#renderer/parts/FieldText.tsx';
import { openRecord } from '#renderer/shell/tabs.ts';
import type { Flip, Ticks } from '#shared/api/authority.ts';

export const FLIP_PAGE = 100;

const REASONS = {
  changed: 'Heading changed',
  variant: 'Variant',
  spelling: 'Spelling',
  merge: 'Merge',
};

export interface Ticking {
  /** Whether a flip that is not doubtful is ticked, unless it is among the `turned`. */
  all: boolean;
  turned: ReadonlyMap<string, Flip>;
  isTicked(flip: Flip): boolean;
  turn(flip: Flip): void;
  reset(all: boolean): void;
  /** For the API: the ticks on every page, seen or not. */
  request: Ticks & { doubtful: string[] };
  /** How many are ticked, of a `total` of which some are `doubtful`. */
  count(total: number, doubtful: number): number;
}

export function useTicking(): Ticking {
  const [{ all, turned }, set] = useState({ all: true, turned: new Map<string, Flip>() });
  const keys = (doubtful: boolean): string[] =>
    [...turned.values()].filter((flip) => flip.doubtful === doubtful).map(({ key }) => key);
  return {
    all,
    turned,
    isTicked: (flip) => (all && !flip.doubtful) !== turned.has(flip.key),
    turn(flip) {
      const next = new Map(turned);
      if (!next.delete(flip.key)) next.set(flip.key, flip);
      set({ all, turned: next });
    },
    reset: (to) => set({ all: to, turned: new Map() }),
    request: { except: all ? keys(false) : [], only: all ? undefined : [...turned.keys()], doubtful: keys(true) },
    count: (total, doubtful) =>
      Math.max(0, all ? total - doubtful - keys(false).length + keys(true).length : turned.size),
  };
}

/** Each heading before and after, with a tick to leave it out. */
export function FlipTable({ rows, ticking }: { rows: Flip[]; ticking: Ticking }): ReactElement {
  const { all, turned, isTicked, turn, reset } = ticking;
  return (
    <Table
      stickyHeader
      aria-label="Headings before and after"
      sx={{ tableLayout: 'fixed', td: { verticalAlign: 'top' } }}
    >
      <TableHead>
        <TableRow>
          <TableCell padding="checkbox" sx={{ width: '44px !important' }}>
            <Checkbox
              checked={all}
              onChange={() => reset(!all)}
              slotProps={{ input: { 'aria-label': 'Tick all' } }}
              sx={{ opacity: turned.size > 0 ? 0.6 : 1 }}
            />
          </TableCell>
          <TableCell sx={{ width: '22%' }}>Record</TableCell>
          <TableCell>Before</TableCell>
          <TableCell>After</TableCell>
          <TableCell sx={{ width: '17%' }}>Why</TableCell>
        </TableRow>
      </TableHead>
      <TableBody>
        {rows.map((flip, at) => (
          <TableRow key={`${flip.key} ${at}`} hover>
            <TableCell padding="checkbox">
              <Checkbox
                checked={isTicked(flip)}
                onChange={() => turn(flip)}
                slotProps={{ input: { 'aria-label': `Flip ${flip.from} in ${flip.title}` } }}
                sx={{ mt: '6px' }}
              />
            </TableCell>
            <TableCell>
              <Link
                component="button"
                underline="hover"
                onClick={() => openRecord(flip.id)}
                sx={{ font: 'inherit', textAlign: 'start', overflowWrap: 'anywhere' }}
              >
                <bdi>{flip.title}</bdi>
              </Link>
              {flip.kind === 'authority' && ' (authority)'}
            </TableCell>
            <TableCell>
              <FieldText field={flip.before} />
            </TableCell>
            <TableCell sx={{ bgcolor: isTicked(flip) ? 'marc.added' : undefined }}>
              <FieldText field={flip.after} />
              {flip.twin && (
                <Typography variant="body2">The record has this heading already. One field is left.</Typography>
              )}
            </TableCell>
            <TableCell>
              {flip.doubt ? (
                <Typography variant="body2" color="warning">
                  <b>Doubtful.</b> {flip.doubt}
                </Typography>
              ) : (
                REASONS[flip.reason]
              )}
            </TableCell>
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}
