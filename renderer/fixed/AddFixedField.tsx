import AddIcon from '@mui/icons-material/Add';
import { Button, Menu, MenuItem } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { Entry } from '#shared/catalog/entry.ts';
import { fieldDefinition } from '#shared/marc/definitions/lookup.ts';
import { fixedLayout } from '#shared/marc/fixed/layout.ts';
import { newFixedValue } from '#shared/marc/fixed/repair.ts';
import { isControlTag, type MarcRecord, withField } from '#shared/marc/record.ts';

interface Props {
  entry: Pick<Entry, 'schema' | 'kind' | 'record'>;
  tag: string;
  onChange(record: MarcRecord): void;
}

/** Adds a fixed field. For 006 and 007 it first asks of which type. */
export function AddFixedField({ entry, tag, onChange }: Props): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const { record } = entry;
  const types = fixedLayout(entry, tag, record.leader)?.elements[0]?.values ?? [];
  const add = (type: string): void => {
    const value = newFixedValue(entry, tag, record.leader, type, new Date());
    setAnchor(undefined);
    onChange(
      withField(
        record,
        isControlTag(tag) ? { tag, value } : { tag, ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value }] },
      ),
    );
  };
  return (
    <>
      <Button
        startIcon={<AddIcon />}
        aria-haspopup={types.length > 0 && 'menu'}
        onClick={({ currentTarget }) => (types.length > 0 ? setAnchor(currentTarget) : add(''))}
      >
        Add {tag} ({fieldDefinition(entry, tag)?.label.toLowerCase()})
      </Button>
      <Menu anchorEl={anchor} open={anchor !== undefined} onClose={() => setAnchor(undefined)}>
        {types.map(({ code, label }) => (
          <MenuItem key={code} dense onClick={() => add(code)}>
            {code} · {label}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
