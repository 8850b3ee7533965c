import { Button, Stack, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, refresh, useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { deskApi } from '#shared/api/desk.ts';

/** Hands a client secret to the host's key store. It is never part of the profile. */
export function SecretField({ name }: { name: string }): ReactElement {
  const { known, lasting } = useApi(deskApi.hasSecret, { name }).data ?? {};
  const [text, setText] = useState('');
  const keep = async (value: string | null): Promise<void> => {
    await call(deskApi.keepSecret, { name, value });
    setText('');
    refresh(deskApi.hasSecret);
  };
  const where = lasting ? 'in this computer’s key store' : 'only until MarcDesk is closed';
  return (
    <Stack
      component="form"
      direction="row"
      spacing={1}
      sx={{ alignItems: 'start', maxWidth: 640 }}
      onSubmit={(event) => {
        event.preventDefault();
        void attempt(() => keep(text.trim()));
      }}
    >
      <TextField
        type="password"
        label="Client secret"
        autoComplete="off"
        onBlur={() => text.trim() && attempt(() => keep(text.trim()))}
        value={text}
        onChange={({ target }) => setText(target.value)}
        helperText={`${known ? 'The secret is' : 'It will be'} kept ${where}, and never in the catalog.`}
        sx={{ flex: 1 }}
      />
      <Button type="submit" variant="outlined" disabled={!text.trim()} sx={{ height: 36 }}>
        Keep the secret
      </Button>
      {known && (
        <WorkButton work={() => keep(null)} sx={{ height: 36 }}>
          Forget it
        </WorkButton>
      )}
    </Stack>
  );
}
