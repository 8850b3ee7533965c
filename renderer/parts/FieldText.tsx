import { Box, styled } from '@mui/material';
import { Fragment, type ReactElement } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { type Field, isDataField, type MarcRecord } from '#shared/marc/record.ts';

const Line = styled('div')(({ theme: { palette } }) => ({
  display: 'flex',
  gap: 8,
  lineHeight: 1.6,
  minWidth: 0,
  '.tag, .indicators, .code, .fixed': { fontFamily: CODE_FONT, fontSize: 12.5, lineHeight: '21.6px' },
  '.tag': { color: palette.marc.tag, flexShrink: 0 },
  '.worded': { minWidth: '18ch' },
  '.indicators': { color: palette.marc.indicator, flexShrink: 0, minWidth: '2ch' },
  '.code': { color: palette.marc.code },
  '.data': { minWidth: 0, whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' },
}));

/** One field as a cataloger reads it. Each subfield has its own direction. */
export function FieldText({ field }: { field: Field }): ReactElement {
  // A tag that is a word, as in Dublin Core, has no indicators, and its first subfield is simply its text.
  const worded = /^[a-z].{3}/.test(field.tag);
  return (
    <Line>
      <span className={worded ? 'tag worded' : 'tag'}>{field.tag}</span>
      <span className="indicators">
        {isDataField(field) && !worded && (field.ind1 + field.ind2).replaceAll(' ', '_')}
      </span>
      {isDataField(field) ? (
        <span className="data">
          {field.subfields.map(({ code, value }, at) => (
            <Fragment key={at}>
              {!(worded && at === 0 && code === 'a') && (
                <>
                  <span className="code">‡{code}</span>
                  {'\u00a0'}
                </>
              )}
              <bdi>{value}</bdi>{' '}
            </Fragment>
          ))}
        </span>
      ) : (
        <bdi className="data fixed">{field.value}</bdi>
      )}
    </Line>
  );
}

/** A whole record in MARC notation, for reading. */
export function RecordText({ record }: { record: MarcRecord }): ReactElement {
  return (
    <Box>
      {record.leader && <FieldText field={{ tag: 'LDR', value: record.leader }} />}
      {record.fields.map((field, at) => (
        <FieldText key={at} field={field} />
      ))}
    </Box>
  );
}
