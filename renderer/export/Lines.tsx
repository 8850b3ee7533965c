import { Link, styled } from '@mui/material';
import type { ReactElement } from 'react';
import { openRecord } from '#renderer/shell/tabs.ts';

/** The ruled lines of a preflight's card. */
export const Lines = styled('ul', { shouldForwardProp: (name) => name !== 'columns' })<{ columns: string }>(
  ({ theme, columns }) => ({
    listStyle: 'none',
    margin: 0,
    padding: 0,
    li: {
      display: 'grid',
      gridTemplateColumns: columns,
      alignItems: 'start',
      gap: 16,
      padding: '4px 0',
      borderTop: `1px solid ${theme.palette.divider}`,
      overflowWrap: 'anywhere',
    },
    button: { font: 'inherit', textAlign: 'start', maxWidth: '100%', justifySelf: 'start' },
  }),
);

/** A deleted record cannot be opened. */
export function LineTitle({ id, title, deleted }: { id: number; title: string; deleted?: boolean }): ReactElement {
  if (deleted) return <bdi>{title}</bdi>;
  return (
    <Link component="button" noWrap title={title} onClick={() => openRecord(id)}>
      <bdi>{title}</bdi>
    </Link>
  );
}
