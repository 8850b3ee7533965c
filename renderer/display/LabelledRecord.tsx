import { Box, Link, styled, Typography } from '@mui/material';
import { Fragment, type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { openSearch } from '#renderer/search/open.ts';
import { useApi } from '#renderer/shell/api.ts';
import { contributed } from '#renderer/shell/contributions.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { type DisplayValue, type RecordDisplay, searchApi } from '#shared/api/search.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { languageName } from '#shared/marc/codes.ts';
import { Marked } from './Marked.tsx';

interface Props {
  entry: StoredEntry;
  /** What a link to a related record does. By default it opens the record. */
  onVisit?(id: number): void;
}

const VALUES_SHOWN = 8;

const Rows = styled('dl')(({ theme: { palette } }) => ({
  display: 'grid',
  gridTemplateColumns: '96px minmax(0, 1fr)',
  gap: '6px 10px',
  margin: '10px 0',
  overflowWrap: 'anywhere',
  dt: { color: palette.text.secondary, fontSize: 12.5, lineHeight: '20px' },
  dd: { margin: 0, display: 'grid', gap: 3, alignContent: 'start' },
  // A button does not wrap as text does, and would push its mark onto a line of its own.
  '.linked': { display: 'flex', alignItems: 'flex-start', '> span': { whiteSpace: 'pre' } },
  button: { font: 'inherit', textAlign: 'start', verticalAlign: 'baseline', userSelect: 'text' },
}));

/** A stored record under the labels of its field table, with what other features show beside it. */
export function LabelledRecord({ entry, onVisit = openRecord }: Props): ReactElement {
  const display = useApi(searchApi.display, { id: entry.id }, { keepPrevious: true });
  return (
    <Answer of={display}>
      {(data) => (
        <>
          <Typography variant="h2" sx={{ overflowWrap: 'anywhere', lineHeight: 1.35 }}>
            <Marked text={data.title} />
          </Typography>
          <Rows>
            <Fields display={data} entry={display.isPlaceholderData ? undefined : entry} />
            <Standing entry={entry} />
            <Related display={data} onVisit={onVisit} />
          </Rows>
          {contributed('recordSections').map(({ Component }, at) => (
            <Component key={`${entry.id} ${at}`} entry={entry} />
          ))}
        </>
      )}
    </Answer>
  );
}

/** `entry` is missing while the rows are still those of the record shown before. */
function Fields({ display, entry }: { display: RecordDisplay; entry: StoredEntry | undefined }): ReactElement[] {
  return display.rows.flatMap(({ name, label, values }) => {
    const shown = name === 'title' ? values.filter(({ text }) => text !== display.title) : values;
    if (shown.length === 0) return [];
    return (
      <Fragment key={name}>
        <dt>{label}</dt>
        <Values key={display.title} values={shown} entry={entry} />
      </Fragment>
    );
  });
}

/** A long run, such as a set's thirty other titles, would push the rest of the record out of sight. */
function Values({ values, entry }: { values: DisplayValue[]; entry: StoredEntry | undefined }): ReactElement {
  const [all, setAll] = useState(false);
  const long = values.length > VALUES_SHOWN + 2;
  return (
    <dd>
      {(long && !all ? values.slice(0, VALUES_SHOWN) : values).map((value, at) => (
        <div key={at} className={value.filter && 'linked'}>
          <Value value={value} entry={entry} />
        </div>
      ))}
      {long && (
        <Link component="button" color="textSecondary" onClick={() => setAll(!all)}>
          {all ? 'Show fewer' : `Show all ${values.length}`}
        </Link>
      )}
    </dd>
  );
}

function Value({ value, entry }: { value: DisplayValue; entry: StoredEntry | undefined }): ReactElement {
  const { text, filter, fieldIndex, language } = value;
  let shown = <Marked text={text} />;
  if (filter) {
    shown = (
      <Link component="button" underline="hover" onClick={() => openSearch({ type: entry?.kind, filters: [filter] })}>
        {shown}
      </Link>
    );
  } else if (/^https?:\/\/\S+$/i.test(text)) {
    shown = (
      <Link href={text} target="_blank" rel="noreferrer">
        {shown}
      </Link>
    );
  }
  return (
    <>
      {shown}
      {language && (
        <Box component="span" sx={{ color: 'text.secondary' }}>{` (${languageName(language) ?? language})`}</Box>
      )}
      {entry &&
        fieldIndex !== undefined &&
        contributed('displayMarks').map(({ Component }, at) => (
          <Component key={at} entry={entry} fieldIndex={fieldIndex} />
        ))}
    </>
  );
}

function Standing({ entry: { attributes } }: { entry: StoredEntry }): ReactElement | null {
  const standing = [attributes.status, attributes.staffOnly && 'Staff only'].filter(Boolean).join(' · ');
  if (standing === '') return null;
  return (
    <>
      <dt>Status</dt>
      <dd>
        <bdi>{standing}</bdi>
      </dd>
    </>
  );
}

function Related({ display, onVisit }: { display: RecordDisplay; onVisit(id: number): void }): ReactElement {
  return (
    <>
      {[...Map.groupBy(display.related, ({ relation }) => relation)].map(([relation, records]) => (
        <Fragment key={relation}>
          <dt>{relation}</dt>
          <dd>
            {records.map(({ id, title }) => (
              <Link key={id} component="button" underline="hover" onClick={() => onVisit(id)}>
                <bdi>{title}</bdi>
              </Link>
            ))}
          </dd>
        </Fragment>
      ))}
      {display.moreRelated > 0 && (
        <>
          <dt>Not listed</dt>
          <dd>{counted(display.moreRelated, 'more record')} under this one</dd>
        </>
      )}
    </>
  );
}
