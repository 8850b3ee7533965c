import { Autocomplete, Button, Stack, TextField } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import { convertCopyFields } from '#renderer/copies/actions.ts';
import { CopyInput } from '#renderer/copies/CopyInput.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call } from '#renderer/shell/api.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { exportApi, type SnagGroup } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { COPY_FIELDS, type CopyField } from '#shared/copies/fields.ts';
import { LIST_SETTINGS, LISTS, type ListName } from '#shared/copies/lists.ts';
import { knownCodes } from '#shared/export/outgoing.ts';
import { type Profile, profilesSetting, withProfile } from '#shared/export/profile.ts';
import { openProfile } from './profile/open.ts';

/** What puts a whole group of snags right at one stroke, if anything does. */
export function Remedy({ group, profile }: { group: SnagGroup; profile: Profile }): ReactElement | null {
  const { rule, field, code, ids } = group;
  const list = LISTS.find((name) => name === field);
  if (rule === 'missing' && field && ids.length > 0) return <Fill field={field} ids={ids} />;
  if (rule === 'foreign-copies' && code) {
    return (
      <WorkButton variant="outlined" work={() => convertCopyFields({ ids }, code)}>
        Make them into copies
      </WorkButton>
    );
  }
  if (rule === 'unknown-code' && list && code) return <Translate list={list} code={code} profile={profile} />;
  if (rule !== 'stray-field' && rule !== 'encoding') return null;
  return <Button onClick={() => openProfile({ name: profile.name })}>Change the profile</Button>;
}

function Form({ work, children }: { work(): Promise<void>; children: ReactNode }): ReactElement {
  return (
    <Stack
      component="form"
      direction="row"
      spacing={1}
      sx={{ alignItems: 'center' }}
      onSubmit={(event) => {
        event.preventDefault();
        void attempt(work);
      }}
    >
      {children}
    </Stack>
  );
}

function Fill({ field, ids }: { field: CopyField; ids: number[] }): ReactElement {
  const [value, setValue] = useState('');
  const fill = async (): Promise<void> => {
    const { change, filled } = await call(exportApi.fill, { ids, field, value });
    const label = COPY_FIELDS[field].label.toLowerCase();
    notify({ message: `Filled in the ${label} of ${counted(filled, 'copy', 'copies')}.`, undo: change });
  };
  if (field === 'barcode') {
    return (
      <WorkButton variant="outlined" work={fill}>
        Give each the next free barcode
      </WorkButton>
    );
  }
  return (
    <Form work={fill}>
      <CopyInput name={field} value={value} onChange={setValue} sx={{ width: 200 }} />
      <Button type="submit" variant="outlined" disabled={!value.trim()} sx={{ whiteSpace: 'nowrap' }}>
        Fill in {ids.length === 1 ? 'this copy' : `all ${ids.length.toLocaleString()}`}
      </Button>
    </Form>
  );
}

/** The copies keep their code, and the profile learns what the ILS calls it. */
function Translate({ list, code, profile }: { list: ListName; code: string; profile: Profile }): ReactElement {
  const own = useSetting(profilesSetting);
  const known = [...new Set(knownCodes(profile, list, useSetting(LIST_SETTINGS[list])))];
  const [text, setText] = useState('');
  const theirs = text.trim();
  const save = async (): Promise<void> => {
    const translations = { ...profile.translations, [list]: { ...profile.translations[list], [code]: theirs } };
    const stated = profile.codes[list] ?? [];
    const codes = stated.length > 0 ? { ...profile.codes, [list]: [...new Set([...stated, theirs])] } : profile.codes;
    await saveSetting(profilesSetting, withProfile(own, { ...profile, translations, codes }));
    notify({ message: `The profile ${profile.name} now sends ${code} as ${theirs}.` });
  };
  return (
    <Form work={save}>
      <Autocomplete
        freeSolo
        disableClearable
        forcePopupIcon
        options={known}
        inputValue={text}
        onInputChange={(_, typed) => setText(typed)}
        renderInput={(params) => <TextField {...params} label="Send it as" />}
        sx={{ width: 200 }}
      />
      <Button type="submit" variant="outlined" disabled={!theirs} sx={{ whiteSpace: 'nowrap' }}>
        Save in the profile
      </Button>
    </Form>
  );
}
