import { Stack } from '@mui/material';
import { type ReactElement, useCallback, useEffect, useRef } from 'react';
import type { Entry } from '#shared/catalog/entry.ts';
import { fixedTags } from '#shared/marc/fixed/layout.ts';
import { fixedFieldsOf, withFixedValue } from '#shared/marc/fixed/values.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { AddFixedField } from './AddFixedField.tsx';
import { FixedSection } from './FixedSection.tsx';

interface Props {
  entry: Pick<Entry, 'schema' | 'kind' | 'record'>;
  onChange(record: MarcRecord): void;
  /** Puts the cursor in this field's form, and in the element at this position if one is given. */
  focusTag?: string;
  focusPosition?: number;
}

/** The leader and the fixed fields as labelled forms. Nothing changes until the cataloger changes it. */
export function FixedFields({ entry, onChange, focusTag, focusPosition }: Props): ReactElement {
  const { schema, kind, record } = entry;
  const root = useRef<HTMLDivElement>(null);
  const latest = useRef({ record, onChange });
  latest.current = { record, onChange };
  const change = useCallback((fieldIndex: number | undefined, value: string | undefined): void => {
    const { record, onChange } = latest.current;
    if (value !== undefined) onChange(withFixedValue(record, fieldIndex, value));
    else {
      root.current?.focus();
      onChange({ ...record, fields: record.fields.filter((_, at) => at !== fieldIndex) });
    }
  }, []);

  useEffect(() => {
    const section = focusTag && root.current?.querySelector(`[data-tag="${CSS.escape(focusTag)}"]`);
    if (!section) return;
    const within = section.querySelector(`[data-position="${focusPosition}"]`) ?? section;
    within.querySelector<HTMLElement>('select, [role="combobox"], input:enabled')?.focus();
  }, [focusTag, focusPosition]);

  const [mandatory = '', ...optional] = fixedTags(entry);
  const all = fixedFieldsOf(entry);
  // The leader and 008 are what is most often changed, so 006 and 007 come after them.
  const fields = [
    ...all.filter(({ tag }) => !optional.includes(tag)),
    ...all.filter(({ tag }) => optional.includes(tag)),
  ];
  const addable = [
    ...(mandatory === '' || record.fields.some(({ tag }) => tag === mandatory) ? [] : [mandatory]),
    ...optional,
  ];
  return (
    <Stack ref={root} tabIndex={-1} spacing={2} sx={{ outline: 0 }}>
      {fields.map((fixed, at) => (
        <FixedSection key={`${fixed.tag} ${at}`} {...fixed} schema={schema} kind={kind} onChange={change} />
      ))}
      <Stack direction="row" useFlexGap spacing={1} sx={{ flexWrap: 'wrap' }}>
        {addable.map((tag) => (
          <AddFixedField key={tag} entry={entry} tag={tag} onChange={onChange} />
        ))}
      </Stack>
    </Stack>
  );
}
