import { Alert, Box, Button, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Loading } from '#renderer/parts/Answer.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { authorityApi, type FoundAuthority } from '#shared/api/authority.ts';
import { readAuthority } from '#shared/authority/authority.ts';
import { isJurisdiction, kindOfHeading, tagFor } from '#shared/authority/flip.ts';
import { type Heading, type HeadingType, isName, RULES } from '#shared/authority/heading.ts';
import { OptionList, useOptions } from '../OptionList.tsx';
import { Hit } from './Hit.tsx';
import { ANY, ThesaurusSelect, TypeSelect } from './selects.tsx';

interface Props {
  /** The heading that an authority is sought for. Only those that can stand in its field are shown. */
  heading: Heading;
  text: string;
  onText(text: string): void;
  /** An authority that is not to be offered, such as the one in hand. */
  without?: number;
  /** The authority that the heading is linked to now. */
  linked?: number;
  pickLabel: string;
  onPick(found: FoundAuthority): unknown;
  onCreate?(): void;
  /** Shown under the list, for the hit that has the cursor. */
  children?(found: FoundAuthority): ReactNode;
}

/** The types of authority that can stand in a heading's field. */
export function typesFor(heading: Heading): HeadingType[] {
  const all = new Set(Object.values(RULES[heading.schema].types) as HeadingType[]);
  return [...all].filter(
    (type) => type !== 'subdivision' && tagFor(heading, { type, subdivided: false }) !== undefined,
  );
}

export function Finder({
  heading,
  text,
  onText,
  without,
  linked,
  pickLabel,
  onPick,
  onCreate,
  children,
}: Props): ReactElement {
  const [type, setType] = useState<HeadingType | typeof ANY>(heading.type);
  const [thesaurus, setThesaurus] = useState(heading.thesaurus || ANY);
  const [moved, setMoved] = useState<{ over: unknown; cursor: number }>();
  const own = type === 'body' && isJurisdiction(heading) ? (['body', 'place'] as const) : undefined;
  const request = {
    text: text.slice(0, 1000),
    schema: heading.schema,
    types: type === ANY ? typesFor(heading) : [...(own ?? [type])],
    thesaurus: thesaurus === ANY ? '' : thesaurus,
  };
  const fitting = (found: FoundAuthority[]): FoundAuthority[] =>
    found.filter(({ id, entry }) => {
      const preferred = readAuthority(entry)?.preferred;
      return id !== without && preferred && tagFor(heading, kindOfHeading(preferred)) !== undefined;
    });
  const { data, error, isPlaceholderData } = useApi(authorityApi.find, request, { keepPrevious: true });
  const hits = fitting(data ?? []);
  const cursor =
    moved?.over === data
      ? (moved?.cursor ?? 0)
      : Math.max(
          0,
          hits.findIndex(({ id, match }) => id === linked && match === 'exact'),
        );
  const current = hits[cursor];
  const choose = (at: number): void =>
    void attempt(async () => {
      // Enter can outrun the search, and must not take a hit for the text as it was before.
      const hit = data && !isPlaceholderData ? hits[at] : fitting(await call(authorityApi.find, request))[0];
      if (hit) await onPick(hit);
    });
  const options = useOptions({
    count: hits.length,
    cursor,
    move: (to) => setMoved({ over: data, cursor: to }),
    choose,
  });
  const narrowed = type !== ANY || thesaurus !== ANY;

  return (
    <Stack sx={{ flex: 1, minHeight: 0 }}>
      <Stack spacing={1.25} sx={{ p: 1.5, borderBottom: 1, borderColor: 'divider' }}>
        <TextField
          autoFocus
          label="Heading to find"
          value={text}
          onChange={({ target }) => onText(target.value)}
          onFocus={({ target }) => target.select()}
          slotProps={{ htmlInput: options.input }}
        />
        <Stack direction="row" spacing={1}>
          <TypeSelect orAny types={[heading.type, ...typesFor(heading)]} value={type} onChange={setType} />
          {(heading.use === 'subject' || !isName(heading.type)) && (
            <ThesaurusSelect orAny own={heading.thesaurus} value={thesaurus} onChange={setThesaurus} />
          )}
        </Stack>
      </Stack>
      {hits.length > 0 && !error ? (
        <OptionList
          options={options}
          label="Authorities found"
          rows={hits.map((hit) => (
            <Hit
              key={hit.id}
              hit={hit}
              heading={heading}
              linked={hit.id === linked}
              twin={hits.some((other) => other !== hit && other.heading.toLowerCase() === hit.heading.toLowerCase())}
            />
          ))}
        />
      ) : (
        <Box sx={{ flex: 1, p: 1.5 }}>
          {error && <Alert severity="error">{error.message}</Alert>}
          {!error && !data && <Loading />}
          {!error && data && (
            <Typography role="status" color="textSecondary">
              {text.trim() === '' ? 'Type a heading, or any of its words.' : 'No authority is like that.'}
            </Typography>
          )}
          {data && narrowed && text.trim() !== '' && (
            <Button sx={{ mt: 1, ml: -0.5 }} onClick={() => [setType, setThesaurus].map((set) => set(ANY))}>
              Look among all types and thesauri
            </Button>
          )}
        </Box>
      )}
      <Stack spacing={1} sx={{ p: 1.5, borderTop: 1, borderColor: 'divider' }}>
        {current && children?.(current)}
        <Stack direction="row" spacing={1}>
          <Button variant="contained" disabled={!current} onClick={() => choose(cursor)}>
            {pickLabel}
          </Button>
          {onCreate && (
            <Button variant="outlined" onClick={onCreate}>
              Create authority…
            </Button>
          )}
        </Stack>
      </Stack>
    </Stack>
  );
}
