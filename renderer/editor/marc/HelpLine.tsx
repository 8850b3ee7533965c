import { Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { useValidationOptions } from '#renderer/validation/options.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { subfieldDefinition } from '#shared/marc/definitions/definition.ts';
import type { LocalField } from '#shared/marc/definitions/local.ts';
import { fieldDefinition, isLocalTag } from '#shared/marc/definitions/lookup.ts';
import { fixedLayout, positionsOf } from '#shared/marc/fixed/layout.ts';
import { readElement } from '#shared/marc/fixed/values.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import type { Position } from './sheet.ts';

type Subject = Pick<Entry, 'kind' | 'schema' | 'record'>;

function describe(
  entry: Subject,
  { index, indicator, code, offset }: Position,
  local: readonly LocalField[],
): string[] {
  const { leader, fields } = entry.record;
  const field = fields[index] ?? { tag: 'LDR', value: leader };
  const tag = governingTag(field);
  if (tag.includes(' ')) return ['Type a tag. The cursor moves on by itself.'];
  const definition = fieldDefinition(entry, tag, local);
  const name =
    tag === 'LDR' ? 'Leader' : `${tag} ${definition?.label ?? (isLocalTag(tag) ? 'Local field' : 'Not a known tag')}`;
  const head = tag === field.tag ? name : `${name}, in another script`;
  if (offset !== undefined && 'value' in field) {
    const element = fixedLayout(entry, tag, leader, field.value)?.elements.find(
      ({ start, length }) => start <= offset && offset < start + length,
    );
    if (!element) return [head];
    const meaning = readElement(element, field.value.slice(element.start, element.start + element.length))?.name;
    return [head, `${positionsOf(element)} ${element.label}${meaning ? `: ${meaning}` : ''}`];
  }
  if (!definition) return [head];
  if (indicator) {
    const { label, values } = definition.indicators[indicator.which];
    const meaning = values.length > 1 ? values.find((value) => value.code === indicator.value)?.label : undefined;
    return [head, `${indicator.which ? 'Second' : 'First'} indicator: ${label}`, ...(meaning ? [meaning] : [])];
  }
  const subfield = code ? subfieldDefinition(definition, code) : undefined;
  return [head, subfield ? `‡${code} ${subfield.label}` : definition.help];
}

/** Names what the cursor is in. */
export function HelpLine({ entry, position }: { entry: Subject; position: Position | undefined }): ReactElement {
  const { localFields } = useValidationOptions();
  return (
    <Typography variant="body2" color="textSecondary" noWrap sx={{ flex: 1 }}>
      {position && describe(entry, position, localFields).join(' · ')}
    </Typography>
  );
}
