import { Alert, Checkbox, FormControlLabel, Stack, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { ProfileFormProps } from '#renderer/export/profile/FileForm.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { kohaApi } from '#shared/api/koha.ts';
import { counted } from '#shared/catalog/count.ts';
import { addressFault, type Connection, connectionInput, secretName } from '#shared/koha/connection.ts';
import { SecretField } from './SecretField.tsx';

export function ConnectionForm({ profile, onChange }: ProfileFormProps): ReactElement {
  const connection = profile.koha ?? { url: '', clientId: '' };
  const { url, clientId, framework = '', authorities = true } = connection;
  const change = (changes: Partial<Connection>): void => {
    const koha = { ...connection, ...changes };
    onChange({ koha: koha.url || koha.clientId ? koha : null });
  };
  const tryIt = async (): Promise<void> => {
    const codes = await call(kohaApi.codes, { connection });
    const { library = [], location = [], itemType = [] } = codes;
    onChange({ codes: { ...profile.codes, ...codes } });
    const lists = `${counted(library.length, 'library', 'libraries')}, ${counted(location.length, 'location')} and ${counted(itemType.length, 'item type')}`;
    notify({ message: `Connected. Koha has ${lists}, which are now under Codes.` });
  };
  return (
    <Stack spacing={2} sx={{ maxWidth: 640 }}>
      <Typography color="textSecondary">
        In Koha, enable the preference RESTOAuth2ClientCredentials, and generate an API key for a staff user who may
        edit records, items and authorities. Koha is contacted only when you ask.
      </Typography>
      <TextField
        label="Address of the staff interface"
        value={url}
        onChange={({ target }) => change({ url: target.value.trim() })}
      />
      {/^http:\/\/(?!(localhost|127\.0\.0\.1)([:/]|$))./.test(url) && (
        <Alert severity="warning">With http, the secret crosses the network unencrypted. Use https if you can.</Alert>
      )}
      <TextField
        label="Client ID"
        value={clientId}
        onChange={({ target }) => change({ clientId: target.value.trim() })}
      />
      {!addressFault(url) && <SecretField name={secretName(connection)} />}
      <TextField
        label="Framework for new records"
        helperText="Its code. Leave it empty for Koha’s default."
        disabled={!profile.koha}
        value={framework}
        onChange={({ target }) => change({ framework: target.value.trim() })}
      />
      <FormControlLabel
        label="Push authorities too"
        disabled={!profile.koha}
        control={<Checkbox size="small" checked={authorities} onChange={(_, on) => change({ authorities: on })} />}
      />
      <WorkButton
        variant="outlined"
        disabled={!connectionInput.safeParse(connection).success}
        work={tryIt}
        sx={{ alignSelf: 'start' }}
      >
        Connect and fetch Koha’s codes
      </WorkButton>
    </Stack>
  );
}
