import { Box, Stack, Typography } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { StagedRecord } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { describeCopy } from '#shared/copies/describe.ts';
import { orderOf } from '#shared/orders/order.ts';
import { summarizeOrder } from '#shared/orders/workflow.ts';
import type { Child } from '#shared/staging/child.ts';

interface Section {
  summary: string;
  color?: string;
  items: ReactNode[];
}

const ITEMS_SHOWN = 200;

function childLines(children: readonly Child[], depth = 0): string[] {
  return children.flatMap(({ entry, children: under = [] }) => {
    const text = entry.kind === 'order' ? summarizeOrder(orderOf(entry.record)) : describeCopy(entry);
    return [
      `${'– '.repeat(depth)}${entry.kind === 'item' ? 'Copy' : KIND_LABELS[entry.kind].one}: ${text}`,
      ...childLines(under, depth + 1),
    ];
  });
}

function sectionsOf({ findings, notes, unmatchedHeadings, children }: StagedRecord): Section[] {
  const found = (severity: string): string[] =>
    findings.filter((finding) => finding.severity === severity).map(({ tag, message }) => `${tag}: ${message}`);
  const [errors, warnings] = [found('error'), [...notes, ...found('warning')]];
  const kinds = Map.groupBy(children, ({ entry }) => entry.kind);
  const brought = Array.from(kinds, ([kind, list]) =>
    kind === 'item'
      ? counted(list.length, 'copy', 'copies')
      : counted(list.length, KIND_LABELS[kind].one.toLowerCase()),
  );
  return [
    { summary: counted(errors.length, 'error'), color: 'error.main', items: errors },
    { summary: counted(warnings.length, 'warning'), color: 'warning.main', items: warnings },
    {
      summary: counted(unmatchedHeadings.length, 'unmatched heading'),
      items: unmatchedHeadings.map((heading) => `${heading} (no authority)`),
    },
    { summary: brought.join(', '), items: childLines(children) },
  ].filter(({ items }) => items.length > 0);
}

/** An incoming record's findings, unmatched headings and copies. They stay open or shut from one record to the next. */
export function Remarks({ record }: { record: StagedRecord }): ReactElement | null {
  const [open, setOpen] = useState<boolean>();
  const sections = sectionsOf(record);
  if (sections.length === 0) return null;
  // A record with nothing beside it leaves room for what matters most.
  const pressing = record.children.length > 0 || record.notes.length > 0 || record.marks.includes('errors');
  const shown = open ?? (record.marks.includes('noted') || (!record.existing && pressing));
  return (
    <Box component="details" open={shown}>
      <Typography
        component="summary"
        variant="body2"
        sx={{ cursor: 'pointer', width: 'fit-content' }}
        onClick={(event) => {
          event.preventDefault();
          setOpen(!shown);
        }}
      >
        {sections.map(({ summary, color }, at) => (
          <Box key={summary} component="span" sx={{ color, fontWeight: 600, mr: 0.5 }}>
            {summary}
            {at < sections.length - 1 && ','}
          </Box>
        ))}
      </Typography>
      <Stack role="region" aria-label="Remarks" tabIndex={0} sx={{ maxHeight: 130, overflow: 'auto', pl: 1.5 }}>
        {sections.map(({ summary, color, items }) => (
          <Box
            key={summary}
            component="ul"
            aria-label={summary}
            sx={{ m: 0, mt: 0.5, pl: 1, listStyle: 'none', borderLeft: 2, borderColor: color ?? 'divider' }}
          >
            {items.slice(0, ITEMS_SHOWN).map((item, at) => (
              <Typography key={at} component="li" variant="body2">
                <bdi>{item}</bdi>
              </Typography>
            ))}
          </Box>
        ))}
      </Stack>
    </Box>
  );
}
