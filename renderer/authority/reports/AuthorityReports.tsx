import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type AuthoritySummary, authorityApi, type ClashRow } from '#shared/api/authority.ts';
import { RELATION_LABELS } from '#shared/authority/authority.ts';
import { counted } from '#shared/catalog/count.ts';
import { openInFinder, openMerge } from '../open.ts';
import { factsOf } from '../wording.ts';
import { ReportTable } from './ReportTable.tsx';
import { REPORT_PAGE, useReport, useReportsShown } from './useReport.ts';

function problemOf({ kind, authorities }: ClashRow): string {
  const [first, second] = authorities;
  if (kind === 'duplicate') return `${authorities.length} authorities have this heading`;
  if (kind === 'faulty') return 'It has more than one preferred heading, so nothing links to it';
  return first?.id === second?.id ? 'It is its own variant too' : `It is also a variant of “${second?.heading}”`;
}

function ClashFix({ row: { kind, text, authorities } }: { row: ClashRow }): ReactElement {
  // The one in most use is the likelier to be kept.
  const [keep, drop] = authorities.toSorted((a, b) => b.uses - a.uses) as [AuthoritySummary, AuthoritySummary?];
  const faulty = authorities.at(-1) as AuthoritySummary;
  return (
    <>
      <Button title={faulty.heading} onClick={() => openRecord(faulty.id)}>
        {kind === 'variant' ? 'Edit the variant' : 'Edit'}
      </Button>
      {drop && drop.id !== keep.id && (
        <Button aria-label={`Merge… ${text}`} onClick={() => openMerge(keep.id, drop.id)}>
          Merge…
        </Button>
      )}
    </>
  );
}

export function ClashReport(): ReactElement {
  const [offset, setOffset] = useState(0);
  return (
    <ReportTable
      answer={useReport(authorityApi.clashReport, { offset, limit: REPORT_PAGE }, useReportsShown())}
      offset={offset}
      onMove={setOffset}
      summary={(total) => counted(total, 'duplicate or conflict', 'duplicates and conflicts')}
      none="No duplicates or conflicts"
      columns={['Heading', 'Kind', 'Problem', 'Fix']}
      cells={(row) => [
        row.text,
        factsOf(row.authorities[0] as AuthoritySummary),
        problemOf(row),
        <ClashFix key="fix" row={row} />,
      ]}
    />
  );
}

export function BlindReport(): ReactElement {
  const [offset, setOffset] = useState(0);
  return (
    <ReportTable
      answer={useReport(authorityApi.blindReport, { offset, limit: REPORT_PAGE }, useReportsShown())}
      offset={offset}
      onMove={setOffset}
      summary={(total) => `${counted(total, 'reference leads', 'references lead')} nowhere`}
      none="Every see-also leads to an authority"
      columns={['Authority', 'Relation', 'Refers to', 'Fix']}
      cells={({ id, title, relation, text, fieldIndex }) => [
        title,
        RELATION_LABELS[relation],
        text,
        <Button key="fix" aria-label={`Find or create… ${text}`} onClick={() => openInFinder(id, fieldIndex)}>
          Find or create…
        </Button>,
      ]}
    />
  );
}
