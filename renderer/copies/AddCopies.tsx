import AddIcon from '@mui/icons-material/Add';
import { Alert, Box, Button, Checkbox, Chip, FormControlLabel, Stack, TextField } from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { copiesApi, MOST_AT_ONCE } from '#shared/api/copies.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { barcodeAfter } from '#shared/copies/barcode.ts';
import { type CopyValues, copyOf } from '#shared/copies/copy.ts';
import type { CopyField } from '#shared/copies/fields.ts';
import { suggestCallNumbers } from '#shared/copies/suggestions.ts';
import { isValidIsbn } from '#shared/marc/identifiers.ts';
import { copies } from './actions.ts';
import { useAdding } from './adding.ts';
import { CopyInput } from './CopyInput.tsx';

interface Props {
  /** A title or holdings record, as it stands in its editor. */
  parent: Entry;
  /** Resolves to its id, once it has been saved if it is new. */
  parentId(): Promise<number | undefined>;
  /** The copy or holdings that a new copy is most like. */
  model: CopyValues | undefined;
  autoFocus?: boolean;
}

const MORE: CopyField[] = [
  'callNumberPrefix',
  'collection',
  'price',
  'acquired',
  'vendor',
  'chronology',
  'publicNote',
  'staffNote',
];
const LIKE_MODEL: CopyField[] = [
  'callNumberPrefix',
  'callNumber',
  'callNumberSuffix',
  'scheme',
  'library',
  'location',
  'collection',
  'itemType',
];

export function AddCopies({ parent, parentId, model, autoFocus }: Props): ReactElement {
  const { scheme: usualScheme, ...usual } = useApi(copiesApi.usual, {}).data ?? {};
  const nextFree = useApi(copiesApi.freeBarcodes, { count: 1 }).data?.[0];
  const { add, refusals, dismiss } = useAdding(parentId);
  const [typed, setTyped] = useState<CopyValues>({});
  const [barcode, setBarcode] = useState('');
  const [howMany, setHowMany] = useState('1');
  const [flags, setFlags] = useState({ more: false, byVolume: false, unmarked: false });
  const [doubted, setDoubted] = useState<string>();
  const barcodeBox = useRef<HTMLInputElement>(null);

  const suggestions = parent.kind === 'bib' ? suggestCallNumbers(parent, usualScheme) : [];
  const like = parent.kind === 'holdings' ? { ...model, ...copyOf(parent).values } : model;
  const values: CopyValues = {
    ...usual,
    callNumber: suggestions[0]?.callNumber,
    scheme: like?.callNumber ? undefined : suggestions[0]?.scheme,
    ...Object.fromEntries(LIKE_MODEL.flatMap((name) => (like?.[name] ? [[name, like[name]]] : []))),
    ...typed,
  };
  const count = /^\d+$/.test(howMany) && +howMany >= 1 && +howMany <= MOST_AT_ONCE ? +howMany : undefined;

  const submit = (): void => {
    const scanned = barcode.trim();
    if (count === undefined) return;
    setBarcode('');
    // The publisher's barcode is beside the library's on most books.
    const doubtful = /^97[89]\d{10}$/.test(scanned) && isValidIsbn(scanned) && scanned !== doubted;
    setDoubted(doubtful ? scanned : undefined);
    if (doubtful) return;
    const enumeration = values.enumeration?.trim() || (flags.byVolume ? 'v.1' : '');
    void add({
      values: { ...values, enumeration },
      count,
      barcode: flags.unmarked ? null : scanned,
      byVolume: flags.byVolume,
    }).then((added) => added || !flags.byVolume || setTyped((now) => ({ ...now, enumeration })));
    const next = Array.from({ length: flags.byVolume ? count : 0 }).reduce<string>(
      (at) => barcodeAfter(at) ?? at,
      enumeration,
    );
    setTyped({ ...typed, enumeration: next });
    setHowMany('1');
    barcodeBox.current?.focus();
  };
  const input = (name: CopyField, label?: string): ReactElement => (
    <CopyInput
      key={name}
      name={name}
      {...(label && { label })}
      value={values[name]}
      onChange={(value) => setTyped({ ...typed, [name]: value, ...(name === 'callNumber' && { scheme: '' }) })}
    />
  );
  const flag = (name: keyof typeof flags, label: string): ReactElement => (
    <FormControlLabel
      label={label}
      control={
        <Checkbox checked={flags[name]} onChange={(_, on) => setFlags({ ...flags, [name]: on })} sx={{ py: 0.25 }} />
      }
    />
  );

  return (
    <Stack role="group" aria-label="Add copies" spacing={1.5}>
      <Box>
        {input('callNumber')}
        <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 0.5, mt: 0.75, '&:empty': { display: 'none' } }}>
          {suggestions
            .filter(({ callNumber }) => suggestions.length > 1 || callNumber !== values.callNumber)
            .map(({ callNumber, scheme, from }) => (
              <Chip
                key={callNumber}
                label={`${callNumber} (${from})`}
                aria-pressed={callNumber === values.callNumber}
                variant={callNumber === values.callNumber ? 'filled' : 'outlined'}
                onClick={() => setTyped({ ...typed, callNumber, scheme })}
              />
            ))}
        </Box>
      </Box>
      <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: '12px 8px' }}>
        {input('library')}
        {input('location')}
        {input('itemType')}
        {input('enumeration', 'Volume')}
        {flags.more && MORE.map((name) => input(name))}
      </Box>
      {(flags.more || flags.byVolume || flags.unmarked) && (
        <Stack>
          {flag('byVolume', 'Each copy is the next volume')}
          {flag('unmarked', 'Without barcodes')}
        </Stack>
      )}
      <Stack direction="row" spacing={1}>
        <TextField
          label="Barcode"
          fullWidth
          autoFocus={autoFocus}
          autoComplete="off"
          inputRef={barcodeBox}
          disabled={flags.unmarked}
          value={barcode}
          placeholder={flags.unmarked ? 'None' : `Next free: ${nextFree ?? ''}`}
          helperText="Each scan adds a copy."
          slotProps={{ inputLabel: { shrink: true } }}
          onChange={({ target }) => setBarcode(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            // Some scanners end with two returns, and the second must not take a free barcode.
            if (barcode.trim()) submit();
          }}
        />
        <TextField
          label="How many"
          value={howMany}
          error={count === undefined}
          helperText={count === undefined && `1 to ${MOST_AT_ONCE}`}
          sx={{ width: 92, flexShrink: 0 }}
          slotProps={{ htmlInput: { inputMode: 'numeric' } }}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setHowMany(target.value.trim())}
          onKeyDown={({ key }) => key === 'Enter' && submit()}
        />
      </Stack>
      {doubted && (
        <Alert severity="warning">
          {doubted} is an ISBN. Scan the library’s own label, or scan this again to use it.
        </Alert>
      )}
      {refusals.length > 0 && (
        <Alert severity="error" onClose={dismiss}>
          {refusals.map((refusal) => (
            <div key={refusal}>{refusal}</div>
          ))}
        </Alert>
      )}
      <Stack direction="row" sx={{ justifyContent: 'space-between' }}>
        <Button variant="contained" startIcon={<AddIcon />} disabled={count === undefined} onClick={submit}>
          Add {copies(count ?? 1)}
        </Button>
        <Button aria-expanded={flags.more} onClick={() => setFlags({ ...flags, more: !flags.more })}>
          {flags.more ? 'Fewer fields' : 'More fields'}
        </Button>
      </Stack>
    </Stack>
  );
}
