import { Box, Button, List, ListItemButton, Stack, TextField, Typography } from '@mui/material';
import { Fragment, memo, type ReactElement, useState } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { useValidationOptions } from '#renderer/validation/options.ts';
import type { FieldDefinition, Format } from '#shared/marc/definitions/definition.ts';
import { fieldDefinition, fieldDefinitions, isLocalTag } from '#shared/marc/definitions/lookup.ts';

interface Props extends Format {
  /** Of the field that has the cursor. */
  tag: string | undefined;
  onAdd(definition: FieldDefinition): void;
}

function Codes({ title, rows }: { title: string; rows: [code: string, label: string][] }): ReactElement {
  return (
    <Box>
      <Typography variant="h3">{title}</Typography>
      <Box
        component="dl"
        sx={{
          m: 0,
          display: 'grid',
          gridTemplateColumns: '32px 1fr',
          dd: { m: 0 },
          dt: { fontFamily: CODE_FONT, color: 'marc.code' },
        }}
      >
        {rows.map(([code, label]) => (
          <Fragment key={code}>
            <dt>{code}</dt>
            <dd>{label}</dd>
          </Fragment>
        ))}
      </Box>
    </Box>
  );
}

/** Digits that stand for themselves, as in a non-filing count, take one row. */
function valueRows(values: FieldDefinition['indicators'][number]['values']): [code: string, label: string][] {
  const current = values.filter(({ obsolete }) => !obsolete);
  const digits = current.filter(({ code, label }) => code === label);
  const rows = current
    .filter((value) => !digits.includes(value))
    .map(({ code, label }): [string, string] => [code.replace(' ', '_'), label]);
  return digits.length > 0 ? [...rows, [`${digits[0]?.code}-${digits.at(-1)?.code}`, 'That number']] : rows;
}

function FieldHelp({ definition }: { definition: FieldDefinition }): ReactElement {
  const { tag, label, help, repeatable, obsolete, control, indicators, subfields } = definition;
  const notes = (flags: Record<string, boolean>): string => {
    const set = Object.keys(flags).filter((flag) => flags[flag]);
    return set.length > 0 ? ` (${set.join(', ')})` : '';
  };
  return (
    <>
      <Typography variant="h2" component="h3">
        {tag} {label}
      </Typography>
      <Typography>
        {help} {obsolete ? 'It is obsolete.' : repeatable ? 'A record may have several.' : 'A record has at most one.'}
      </Typography>
      {!control &&
        indicators.map((indicator, at) => (
          <Codes
            key={at}
            title={`${at ? 'Second' : 'First'} indicator: ${indicator.label}`}
            rows={valueRows(indicator.values)}
          />
        ))}
      {!control && (
        <Codes
          title="Subfields"
          rows={subfields.map((each) => [
            `‡${each.code}`,
            each.label + notes({ required: each.required, repeats: each.repeatable, obsolete: each.obsolete }),
          ])}
        />
      )}
    </>
  );
}

/** Help for the field under the cursor, or for one found by its name. */
export const HelpPanel = memo(function HelpPanel({ tag, onAdd, ...format }: Props): ReactElement {
  const { localFields } = useValidationOptions();
  const [words, setWords] = useState('');
  const [chosen, setChosen] = useState<{ tag: string; over: string | undefined }>();
  const picked = chosen?.over === tag ? chosen?.tag : undefined;
  const definition = fieldDefinition(format, picked ?? tag ?? '', localFields);
  const wanted = words.toLowerCase().split(' ').filter(Boolean);
  const hits = (wanted.length > 0 ? fieldDefinitions(format, localFields) : []).filter(
    (each) =>
      !each.obsolete && wanted.every((word) => `${each.tag} ${each.label} ${each.help}`.toLowerCase().includes(word)),
  );
  const choose = (hit: FieldDefinition | undefined): void => {
    if (!hit) return;
    setChosen({ tag: hit.tag, over: tag });
    setWords('');
  };
  const instead =
    tag === 'LDR'
      ? 'The leader says what kind of record this is. Its positions are named under Fixed fields.'
      : tag && isLocalTag(tag)
        ? `${tag} is a local field. The library can describe it under Settings.`
        : 'Put the cursor in a field with a known tag, or look one up.';
  return (
    <Stack spacing={1.5} sx={{ p: 1.5 }}>
      <TextField
        label="Look up a field by tag or name"
        value={words}
        onChange={({ target }) => setWords(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && choose(hits[0])}
      />
      {wanted.length > 0 ? (
        <List component="div" disablePadding>
          {hits.map((hit) => (
            <ListItemButton key={hit.tag} onClick={() => choose(hit)} sx={{ px: 0.5 }}>
              {hit.tag} {hit.label}
            </ListItemButton>
          ))}
          {hits.length === 0 && <Typography color="textSecondary">No field has those words.</Typography>}
        </List>
      ) : definition ? (
        <>
          {picked && (
            <Button variant="outlined" onClick={() => onAdd(definition)}>
              Add a {picked} to the record
            </Button>
          )}
          <FieldHelp definition={definition} />
        </>
      ) : (
        <Typography color="textSecondary">{instead}</Typography>
      )}
    </Stack>
  );
});
