import { Box, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import type { Copy, CopyValues } from '#shared/copies/copy.ts';
import { COPY_FIELDS, type CopyField, type CopyKind, fieldsOfKind } from '#shared/copies/fields.ts';
import { COPY_MAPPINGS } from '#shared/copies/mapping.ts';
import { CopyInput } from './CopyInput.tsx';

const GROUPS: [heading: string, fields: CopyField[]][] = [
  [
    'On the shelf',
    ['barcode', 'itemType', 'library', 'location', 'callNumberPrefix', 'callNumber', 'callNumberSuffix', 'scheme'],
  ],
  ['Which part', ['statement', 'receiptStatus', 'copyNumber', 'enumeration', 'chronology', 'volumeNumber']],
  ['Access', ['accessStatus', 'accessLocation', 'platform', 'publisher', 'imprint']],
  ['Standing', ['itemStatus', 'currentLibrary', 'currentLocation', 'storageBarcode', 'price', 'acquired', 'vendor']],
  ['Notes and codes', ['publicNote', 'staffNote', 'collection', 'statisticalCode', 'url']],
];
const WIDE: CopyField[] = ['publicNote', 'staffNote', 'statement', 'url'];

export function FormGroup({ heading, children }: { heading: string; children: ReactNode }): ReactElement {
  return (
    <Box role="group" aria-label={heading} sx={{ mb: 2 }}>
      <Typography variant="h3" component="h2" sx={{ mb: 1.25 }}>
        {heading}
      </Typography>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(4, minmax(0, 1fr))', gap: '12px 8px' }}>{children}</Box>
    </Box>
  );
}

interface Props {
  kind: CopyKind;
  copy: Copy;
  /** What the copy takes from its holdings or title where it says nothing itself. */
  inherited: CopyValues;
  onChange(values: CopyValues): void;
}

export function CopyForm({ kind, copy: { values, kept }, inherited, onChange }: Props): ReactElement {
  const own = fieldsOfKind(kind);
  const groups = GROUPS.map(([heading, fields]) => ({ heading, fields: fields.filter((name) => own.includes(name)) }));
  const fromIls = own
    .filter((name) => values[name] && (COPY_FIELDS[name].loan || name === 'ilsNumber'))
    .map((name) => [COPY_FIELDS[name].label, values[name]])
    .concat(kept?.subfields.map(({ code, value }) => [`‡${code}`, value]) ?? []);
  const ils = COPY_MAPPINGS.find((mapping) => mapping.ils === kept?.ils)?.name ?? 'the ILS';
  return (
    <>
      {groups
        .filter(({ fields }) => fields.length > 0)
        .map(({ heading, fields }) => (
          <FormGroup key={heading} heading={heading}>
            {fields.map((name) => (
              <CopyInput
                key={name}
                name={name}
                value={values[name]}
                placeholder={inherited[name]}
                autoFocus={name === groups[0]?.fields[0]}
                sx={WIDE.includes(name) ? { gridColumn: 'span 2' } : undefined}
                onChange={(value) => onChange({ ...values, [name]: value })}
              />
            ))}
          </FormGroup>
        ))}
      {fromIls.length > 0 && (
        <FormGroup heading={`Kept as it came from ${ils}`}>
          {fromIls.map(([label, value], at) => (
            <Typography key={at} sx={{ overflowWrap: 'anywhere' }}>
              <Box component="span" sx={{ color: 'text.secondary', mr: 1 }}>
                {label}
              </Box>
              <bdi>{value}</bdi>
            </Typography>
          ))}
        </FormGroup>
      )}
    </>
  );
}
