import { Alert, Box, Button, Link, styled, Typography } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Pager } from '#renderer/parts/Pager.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type AuthorityDetail, authorityApi } from '#shared/api/authority.ts';
import { RELATION_LABELS } from '#shared/authority/authority.ts';
import { counted } from '#shared/catalog/count.ts';
import { controlValue } from '#shared/marc/record.ts';
import { openFlips } from '../open.ts';
import { factsOf } from '../wording.ts';
import { Hierarchy, TermLink } from './Hierarchy.tsx';

const Rows = styled('dl')(({ theme: { palette } }) => ({
  display: 'grid',
  gridTemplateColumns: '120px minmax(0, 1fr)',
  gap: '10px 12px',
  margin: '14px 0',
  overflowWrap: 'anywhere',
  dt: { color: palette.text.secondary, fontSize: 12.5, lineHeight: '20px' },
  dd: { margin: 0, display: 'grid', gap: 3, alignContent: 'start', justifyItems: 'start' },
  '.MuiLink-button': { font: 'inherit', textAlign: 'start', verticalAlign: 'baseline', userSelect: 'text' },
}));

const LINES_SHOWN = 12;
const RECORDS_SHOWN = 15;

function Row({ label, lines }: { label: string; lines: ReactNode[] }): ReactElement | null {
  const [whole, setWhole] = useState(false);
  if (lines.length === 0) return null;
  const shown = whole ? lines : lines.slice(0, LINES_SHOWN);
  return (
    <>
      <dt>{label}</dt>
      <dd>
        {shown.map((line, at) => (
          <div key={at}>{typeof line === 'string' ? <bdi>{line}</bdi> : line}</div>
        ))}
        {shown.length < lines.length && (
          <Link component="button" onClick={() => setWhole(true)}>
            Show all {lines.length}
          </Link>
        )}
      </dd>
    </>
  );
}

/** An authority for reading. */
export function Details({ detail, onVisit }: { detail: AuthorityDetail; onVisit(id: number): void }): ReactElement {
  const { id, heading, entry, notes, references, pending, forbids } = detail;
  const number = controlValue(entry.record, '001');
  const inTree = (relation: string): boolean => relation === 'broader' || relation === 'narrower';
  const others = Map.groupBy(
    references.filter(({ relation }) => !inTree(relation)),
    ({ relation, label }) => label ?? RELATION_LABELS[relation],
  );
  const flip = (
    <Button color="inherit" onClick={() => openFlips({ authority: id })}>
      Preview the flips
    </Button>
  );
  return (
    <>
      <Typography variant="h1" component="h2" sx={{ overflowWrap: 'anywhere' }}>
        <bdi>{heading}</bdi>
      </Typography>
      <Typography color="textSecondary">
        {[factsOf(detail), number && `no. ${number}`].filter(Boolean).join(' · ')}
      </Typography>
      {pending > 0 && (
        <Alert
          severity="info"
          action={flip}
          sx={{ mt: 1.5, py: 0, alignItems: 'center', '.MuiAlert-action': { pt: 0 } }}
        >
          {counted(pending, 'heading is', 'headings are')} not in this form yet.
        </Alert>
      )}
      <Rows>
        <Row label="Used for" lines={detail.variants} />
        {[...Map.groupBy(notes, ({ label }) => label)].map(([label, group]) => (
          <Row key={label} label={label} lines={group.map(({ text }) => text)} />
        ))}
        <Row
          label="Broader and narrower terms"
          lines={
            references.some(({ relation }) => inTree(relation))
              ? [<Hierarchy key="tree" detail={detail} onVisit={onVisit} />]
              : []
          }
        />
        {[...others].map(([label, group]) => (
          <Row
            key={label}
            label={label}
            lines={group.map((reference, at) => <TermLink key={at} term={reference} onVisit={onVisit} />)}
          />
        ))}
        <Row label="Sources" lines={detail.sources} />
        <Row
          label="Not for use as"
          lines={
            forbids.length > 0 ? [forbids.map((use) => (use === 'name' ? 'main or added entry' : use)).join(', ')] : []
          }
        />
        <UsedBy id={id} heading={heading} />
      </Rows>
    </>
  );
}

function UsedBy({ id, heading }: { id: number; heading: string }): ReactElement | null {
  const [offset, setOffset] = useState(0);
  const { data } = useApi(authorityApi.usedBy, { id, offset, limit: RECORDS_SHOWN }, { keepPrevious: true });
  if (!data) return null;
  return (
    <>
      <dt>Used in</dt>
      <dd>
        {data.total === 0 && 'No record'}
        {data.rows.map(({ id: record, title, text }) => (
          <div key={record}>
            <Link component="button" underline="hover" onClick={() => openRecord(record)}>
              <bdi>{title}</bdi>
            </Link>
            {text !== heading && (
              <Box component="span" sx={{ color: 'text.secondary', fontSize: 12.5 }}>
                {' as '}
                <bdi>{text}</bdi>
              </Box>
            )}
          </div>
        ))}
        <Pager offset={offset} size={RECORDS_SHOWN} more={offset + RECORDS_SHOWN < data.total} onMove={setOffset} />
      </dd>
    </>
  );
}
