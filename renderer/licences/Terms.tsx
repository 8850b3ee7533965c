import { Box, Chip, Stack, Tab, Tabs, TextField, Typography } from '@mui/material';
import { type ReactElement, useMemo, useState } from 'react';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { type Clause, clausesOf, type Term, termsOf } from '#shared/licences/licence.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { fold } from '#shared/search/fold.ts';

function headingOf({ section, status }: Term): string {
  return section === 'Use' && status ? `${status} use` : section;
}

/** An ONIX-PL licence to read: its terms by kind, each with the clauses behind it, or its wording from end to end. */
export function Terms({ record }: { record: MarcRecord }): ReactElement {
  const [view, setView] = useState<'terms' | 'wording'>('terms');
  const [words, setWords] = useState('');
  const [terms, clauses] = useMemo(() => [termsOf(record), clausesOf(record)] as const, [record]);
  const wanted = fold(words).split(/\s+/);
  const fits = (...texts: string[]): boolean => wanted.every((word) => fold(texts.join(' ')).includes(word));
  const groups: [string, ReactElement[]][] =
    view === 'terms'
      ? [
          ...Map.groupBy(
            terms.filter((term) =>
              fits(term.heading, term.status, ...term.details, ...term.clauses.map(({ text }) => text)),
            ),
            headingOf,
          ),
        ].map(([heading, list]) => [heading, list.map((term, at) => <TermView key={at} term={term} />)])
      : [
          ...Map.groupBy(
            clauses.filter(({ number, text }) => fits(number, text)),
            ({ document }) => document,
          ),
        ].map(([heading, list]) => [heading, list.map((clause, at) => <ClauseView key={at} clause={clause} />)]);
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack direction="row" sx={{ alignItems: 'center', px: 2, py: 1, borderBottom: 1, borderColor: 'divider' }}>
        <Tabs aria-label="Licence" value={view} onChange={(_, chosen: typeof view) => setView(chosen)} sx={{ flex: 1 }}>
          <Tab value="terms" label="Terms" />
          <Tab value="wording" label="Full wording" />
        </Tabs>
        <TextField label="Find in the licence" value={words} onChange={({ target }) => setWords(target.value)} />
      </Stack>
      <Box tabIndex={0} sx={{ flex: 1, overflow: 'auto', px: 2.5, pb: 2, overflowWrap: 'anywhere' }}>
        {groups.length === 0 && <EmptyState title={words ? 'Nothing has these words' : `The file has no ${view}`} />}
        {groups.map(([heading, parts]) => (
          <Box key={heading} component="section" aria-label={heading} sx={{ maxWidth: 820 }}>
            <Typography variant="h2" sx={{ pt: 2, pb: 0.75 }}>
              <bdi>{heading}</bdi>
            </Typography>
            {parts}
          </Box>
        ))}
      </Box>
    </Stack>
  );
}

function TermView({ term: { heading, status, details, clauses } }: { term: Term }): ReactElement {
  const color = /prohibited|^no$/i.test(status) ? 'error' : /permitted|^yes$/i.test(status) ? 'success' : 'default';
  const numbers = [...new Set(clauses.flatMap(({ number }) => number || []))].join(', ');
  return (
    <Box sx={{ py: 0.75, borderTop: 1, borderColor: 'divider' }}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
        <Typography variant="h3">
          <bdi>{heading}</bdi>
        </Typography>
        {status && <Chip label={status} color={color} variant="outlined" />}
      </Stack>
      {details.map((detail, at) => (
        <Typography key={at} variant="body2" dir="auto">
          <Box component="span" sx={{ color: 'text.secondary' }}>
            {detail.slice(0, detail.indexOf(': ') + 1)}
          </Box>
          {detail.slice(detail.indexOf(': ') + 1)}
        </Typography>
      ))}
      {clauses.length > 0 && (
        <Box
          component="details"
          sx={{ mt: 0.25, summary: { cursor: 'pointer', fontSize: 12.5, color: 'primary.main' } }}
        >
          <summary>Wording{numbers && ` (${numbers})`}</summary>
          {clauses.map((clause, at) => (
            <ClauseView key={at} clause={clause} />
          ))}
        </Box>
      )}
    </Box>
  );
}

function ClauseView({ clause: { number, text } }: { clause: Clause }): ReactElement {
  return (
    <Box sx={{ display: 'grid', gridTemplateColumns: '56px minmax(0, 1fr)', py: 0.5 }}>
      <Typography color="textSecondary">{number}</Typography>
      <Typography dir="auto">{text}</Typography>
    </Box>
  );
}
