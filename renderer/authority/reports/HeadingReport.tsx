import { Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { authorityApi, type HeadingCount } from '#shared/api/authority.ts';
import { TYPE_LABELS } from '#shared/authority/heading.ts';
import type { Linker } from '#shared/authority/link.ts';
import { thesaurusLabel } from '#shared/authority/thesaurus.ts';
import { counted } from '#shared/catalog/count.ts';
import { HeadingFix } from './HeadingFix.tsx';
import { ReportTable } from './ReportTable.tsx';
import { REPORT_PAGE, useReport, useReportsShown } from './useReport.ts';

const LINKER_LABELS: Record<Linker, string> = {
  first: 'Link all to the first entered',
  last: 'Link all to the last entered',
  default: 'Take those links back',
};

export function HeadingReport({ state }: { state: 'unmatched' | 'ambiguous' }): ReactElement {
  const [offset, setOffset] = useState(0);
  const [fixing, setFixing] = useState<HeadingCount>();
  const list = useRef<HTMLDivElement>(null);
  const answer = useReport(authorityApi.headingReport, { state, offset, limit: REPORT_PAGE }, useReportsShown());
  const link = async (linker: Linker): Promise<void> => {
    const { linked, ambiguous } = await call(authorityApi.link, { linker });
    notify({
      message: `${counted(linked, 'heading is', 'headings are')} linked, and ${counted(ambiguous, 'is', 'are')} ambiguous.`,
    });
    await answer.refetch();
  };
  const fixLabel = state === 'ambiguous' ? 'Choose…' : 'Find or create…';
  const close = (): void => {
    setFixing(undefined);
    list.current?.focus();
  };
  return (
    <Stack direction="row" spacing={2} sx={{ height: '100%' }}>
      <Stack spacing={1} sx={{ flex: 1, minWidth: 0 }}>
        {state === 'ambiguous' && (
          <Stack direction="row" sx={{ gap: 1, alignItems: 'center', flexWrap: 'wrap' }}>
            {(Object.keys(LINKER_LABELS) as Linker[]).map((linker) => (
              <WorkButton key={linker} variant={linker === 'default' ? 'text' : 'outlined'} work={() => link(linker)}>
                {LINKER_LABELS[linker]}
              </WorkButton>
            ))}
            <Typography variant="body2" color="textSecondary">
              A link that a person chose stays.
            </Typography>
          </Stack>
        )}
        <Box ref={list} tabIndex={-1} sx={{ flex: 1, minHeight: 0, overflow: 'auto', outline: 'none' }}>
          <ReportTable
            answer={answer}
            offset={offset}
            onMove={setOffset}
            summary={(total) => counted(total, `${state} heading`)}
            none={`No heading is ${state}`}
            columns={['Records', 'Heading', 'Kind', 'Fix']}
            cells={(row) => [
              row.records.toLocaleString('en-US'),
              row.text,
              <Box key="kind" sx={{ whiteSpace: fixing ? undefined : 'nowrap' }}>
                {[TYPE_LABELS[row.type], thesaurusLabel(row.thesaurus)].filter(Boolean).join(' · ')}
              </Box>,
              <Button key="fix" aria-label={`${fixLabel} ${row.text}`} onClick={() => setFixing(row)}>
                {fixLabel}
              </Button>,
            ]}
          />
        </Box>
      </Stack>
      {fixing && <HeadingFix key={`${fixing.id} ${fixing.fieldIndex}`} row={fixing} onClose={close} />}
    </Stack>
  );
}
