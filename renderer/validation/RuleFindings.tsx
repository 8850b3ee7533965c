import { Box, Link, Stack, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { openRecordAt } from '#renderer/editor/open.ts';
import { Answer } from '#renderer/parts/Answer.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { openRecord } from '#renderer/shell/tabs.ts';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { type RecordFindings, type RuleTally, validationApi } from '#shared/api/validation.ts';
import { counted } from '#shared/catalog/count.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { RULES, type RuleId } from '#shared/marc/validation/rules.ts';

const PAGE = 50;
const FINDINGS_SHOWN = 5;

async function fix(ids: number[], rule: RuleId): Promise<void> {
  const { change, updated } = await call(validationApi.fix, { ids, rule });
  notify({ message: `Fixed ${counted(updated, 'record')}.`, undo: change });
}

/** The records that break one rule, a page at a time and as they are now. */
export function RuleFindings({
  tally: { rule, ids, fixable },
  onFixedAll,
}: {
  tally: RuleTally;
  onFixedAll(): void;
}): ReactElement {
  const [wanted, setOffset] = useState(0);
  const offset = wanted < ids.length ? wanted : 0;
  const page = useApi(validationApi.records, { ids: ids.slice(offset, offset + PAGE), rule }, { keepPrevious: true });
  const fixAll = async (): Promise<void> => {
    const choice = await ask({
      title: `Fix ${counted(fixable, 'record')}?`,
      body: `Each gets the fix that this list shows for “${RULES[rule].label}”. Findings with no certain fix are left alone. You can undo it.`,
      choices: ['Cancel', 'Fix'],
    });
    if (choice !== 'Fix') return;
    await fix(ids, rule);
    onFixedAll();
  };
  return (
    <Box sx={{ minWidth: 0, overflow: 'auto' }}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center', px: 2, py: 1 }}>
        <Box sx={{ flex: 1 }}>
          <Typography variant="h2">{RULES[rule].label}</Typography>
          <Typography variant="body2" color="textSecondary">
            {RULES[rule].description}
          </Typography>
        </Box>
        {fixable > 0 && (
          <WorkButton variant="outlined" work={fixAll}>
            Fix {counted(fixable, 'record')}…
          </WorkButton>
        )}
      </Stack>
      <Answer of={page}>
        {(records) => (
          <Table aria-label={`Findings: ${RULES[rule].label}`} sx={{ tableLayout: 'fixed' }}>
            <TableHead>
              <TableRow>
                <TableCell sx={{ width: '32%' }}>Record</TableCell>
                <TableCell>Finding</TableCell>
                {fixable > 0 && <TableCell sx={{ width: 88 }}>Action</TableCell>}
              </TableRow>
            </TableHead>
            <TableBody>
              {records.map((record) => (
                <Row key={record.id} record={record} rule={rule} withAction={fixable > 0} />
              ))}
            </TableBody>
          </Table>
        )}
      </Answer>
      <Pager offset={offset} size={PAGE} more={offset + PAGE < ids.length} onMove={setOffset} />
    </Box>
  );
}

function Row({
  record: { id, kind, title, findings },
  rule,
  withAction,
}: {
  record: RecordFindings;
  rule: RuleId;
  withAction: boolean;
}): ReactElement {
  return (
    <TableRow hover sx={{ verticalAlign: 'top', overflowWrap: 'anywhere' }}>
      <TableCell>
        <Link
          component="button"
          underline="hover"
          title={title}
          onClick={() => (findings[0] ? openRecordAt(id, { finding: findings[0] }) : openRecord(id))}
          sx={{
            font: 'inherit',
            textAlign: 'left',
            display: '-webkit-box',
            WebkitBoxOrient: 'vertical',
            WebkitLineClamp: 2,
            overflow: 'hidden',
          }}
        >
          <bdi>{title}</bdi>
        </Link>
        {kind !== 'bib' && (
          <Typography variant="body2" color="textSecondary">
            {KIND_LABELS[kind].one}
          </Typography>
        )}
      </TableCell>
      <TableCell>
        {findings.length === 0 && <Box sx={{ color: 'success.main' }}>Corrected</Box>}
        {findings.slice(0, FINDINGS_SHOWN).map(({ tag, message, fix }, at) => (
          <Stack key={at} direction="row" spacing={1}>
            <Box component="span" sx={{ fontFamily: CODE_FONT, color: 'marc.tag', flexShrink: 0 }}>
              {tag}
            </Box>
            <span>
              {message}{' '}
              {fix && (
                <Box component="span" sx={{ color: 'text.secondary' }}>
                  Fix: {fix}.
                </Box>
              )}
            </span>
          </Stack>
        ))}
        {findings.length > FINDINGS_SHOWN && `and ${findings.length - FINDINGS_SHOWN} more`}
      </TableCell>
      {withAction && (
        <TableCell sx={{ py: 0.25, px: 1 }}>
          {findings.some((finding) => finding.fix) && (
            <WorkButton aria-label={`Fix ${title}`} work={() => fix([id], rule)}>
              Fix
            </WorkButton>
          )}
        </TableCell>
      )}
    </TableRow>
  );
}
