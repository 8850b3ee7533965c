import { Alert, Box, Button, MenuItem, Stack, TextField, type TextFieldProps, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { RecipePicker } from '#renderer/recipes/RecipePicker.tsx';
import { call, refresh, useApi } from '#renderer/shell/api.ts';
import { deskApi } from '#shared/api/desk.ts';
import { messageOf } from '#shared/api/failure.ts';
import { lookupApi } from '#shared/api/lookup.ts';
import { ENCODINGS, encodingNamed } from '#shared/exchange/encodings.ts';
import { INDEXES, type Index, secretName, type Target, targetInput, usualIndex } from '#shared/lookup/target.ts';

interface Props {
  start: Target;
  /** Whether `start` is on the list already. */
  saved: boolean;
  onSave(target: Target): Promise<void>;
}

const INDEX_LABELS: Record<Index, string> = {
  isbn: 'ISBN',
  issn: 'ISSN',
  lccn: 'LCCN',
  title: 'Title',
  author: 'Author or name',
  subject: 'Subject',
  any: 'Any words',
};
const SHOWS_EMPTY = { select: { displayEmpty: true }, inputLabel: { shrink: true } };

export function TargetForm({ start, saved, onSave }: Props): ReactElement {
  const [draft, setDraft] = useState(start);
  const [password, setPassword] = useState('');
  const [tried, setTried] = useState(false);
  const [verdict, setVerdict] = useState<{ ok: boolean; text: string }>();
  const { data: target, error } = targetInput.safeParse(draft);
  const secret = target?.user ? secretName(target) : undefined;
  const store = useApi(deskApi.hasSecret, { name: secret ?? '' }).data;
  const sru = /^\s*https?:/i.test(draft.url);
  const dirty = !saved || password !== '' || JSON.stringify(target ?? draft) !== JSON.stringify(start);

  const change = (changes: Partial<Target>): void => {
    setDraft({ ...draft, ...changes });
    setVerdict(undefined);
  };
  const checked = (path: string, help?: string): Pick<TextFieldProps, 'error' | 'helperText'> => {
    const fault = tried ? error?.issues.find((issue) => issue.path.join('.') === path)?.message : undefined;
    return { error: fault !== undefined, helperText: fault ?? help };
  };
  const bound = (key: 'name' | 'url' | 'user' | 'kind' | 'syntax', help?: string): TextFieldProps => ({
    value: draft[key],
    autoComplete: 'off',
    onChange: (event) => change({ [key]: event.target.value }),
    ...checked(key, help),
  });
  const keep = async (value: string | null): Promise<void> => {
    if (secret) await call(deskApi.keepSecret, { name: secret, value });
    setPassword('');
    refresh(deskApi.hasSecret);
  };
  const whenSound = (work: (sound: Target) => Promise<void>) => async (): Promise<void> => {
    setTried(true);
    if (!target) return;
    if (password) await keep(password);
    await work(target);
  };
  const test = async (sound: Target): Promise<void> => {
    setVerdict(undefined);
    const answer = call(lookupApi.test, { target: sound });
    setVerdict(
      await answer.then((text) => ({ ok: true, text })).catch((fault) => ({ ok: false, text: messageOf(fault) })),
    );
  };

  const span = (columns: number): object => ({ gridColumn: `span ${columns}`, minWidth: 0 });
  const keptFor = store?.lasting ? 'Kept in the system’s key store.' : 'Kept until MarcDesk is closed.';
  return (
    <Stack spacing={1.5}>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(12, 1fr)', columnGap: 1, rowGap: 1.75 }}>
        <TextField label="Name" autoFocus={!saved} {...bound('name')} sx={span(8)} />
        <TextField select label="Records" {...bound('kind')} sx={span(4)}>
          <MenuItem value="bib">Bibliographic</MenuItem>
          <MenuItem value="authority">Authorities</MenuItem>
        </TextField>
        <TextField label="Address" {...bound('url', 'z3950://HOST:PORT/DATABASE, or an SRU base URL.')} sx={span(12)} />
        <TextField label="User name" {...bound('user')} sx={span(4)} />
        <TextField
          label="Password"
          type="password"
          autoComplete="off"
          disabled={!draft.user}
          value={password}
          placeholder={secret && store?.known ? 'One is kept' : undefined}
          onChange={(event) => setPassword(event.target.value)}
          helperText={draft.user && keptFor}
          slotProps={{ inputLabel: { shrink: true } }}
          sx={span(5)}
        />
        <TextField
          label="Seconds to wait"
          type="number"
          value={draft.seconds || ''}
          onChange={(event) => change({ seconds: Number(event.target.value) })}
          {...checked('seconds')}
          sx={span(3)}
        />
        {!sru && (
          <>
            <TextField select label="Syntax" {...bound('syntax')} sx={span(3)}>
              <MenuItem value="marc21">MARC 21</MenuItem>
              <MenuItem value="unimarc">UNIMARC</MenuItem>
            </TextField>
            <TextField
              select
              label="Encoding"
              value={encodingNamed(draft.encoding) ?? ''}
              onChange={(event) => change({ encoding: event.target.value })}
              slotProps={SHOWS_EMPTY}
              sx={span(4)}
            >
              <MenuItem value="">Detect it</MenuItem>
              {Object.entries(ENCODINGS)
                .filter(([name]) => !name.startsWith('utf-16'))
                .map(([name, label]) => (
                  <MenuItem key={name} value={name}>
                    {label}
                  </MenuItem>
                ))}
            </TextField>
          </>
        )}
        {sru && (
          <Typography variant="body2" color="textSecondary" sx={span(7)}>
            SRU replies name their own encoding. For another syntax than marcxml, add ?recordSchema=NAME to the address.
          </Typography>
        )}
        <RecipePicker
          label="Recipe for its records"
          value={draft.recipe}
          onChange={(recipe) => change({ recipe })}
          sx={span(5)}
        />
        <Typography variant="h3" sx={span(12)}>
          {sru ? 'CQL indexes' : 'Bib-1 attributes'}, where the server’s are not the usual ones
        </Typography>
        {INDEXES.map((index) => (
          <TextField
            key={index}
            label={INDEX_LABELS[index]}
            placeholder={usualIndex(sru ? 'sru' : 'z3950', draft.kind, index)}
            value={draft.indexes[index] ?? ''}
            onChange={(event) => change({ indexes: { ...draft.indexes, [index]: event.target.value } })}
            {...checked(`indexes.${index}`)}
            slotProps={{ inputLabel: { shrink: true } }}
            sx={span(3)}
          />
        ))}
      </Box>
      <Stack direction="row" spacing={1}>
        <WorkButton variant="contained" disabled={!dirty} work={whenSound(onSave)}>
          Save
        </WorkButton>
        <WorkButton variant="outlined" work={whenSound(test)}>
          Test the connection
        </WorkButton>
        {secret && store?.known && <Button onClick={() => keep(null)}>Forget the password</Button>}
      </Stack>
      {verdict && <Alert severity={verdict.ok ? 'success' : 'error'}>{verdict.text}</Alert>}
    </Stack>
  );
}
