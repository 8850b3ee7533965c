import { Box, Button, Chip, Stack, TextField, Typography } from '@mui/material';
import { type FormEvent, type ReactElement, useState } from 'react';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { type Language, languageKey, languageLabel } from '#shared/multilang/languages.ts';
import { languagesSetting } from '#shared/multilang/settings.ts';

const BLANK = { code: '', label: '' };

export function LanguageList(): ReactElement {
  const languages = useSetting(languagesSetting);
  const [typed, setTyped] = useState<Language>(BLANK);
  const [fault, setFault] = useState<string>();
  const code = typed.code.trim();
  const at = languages.findIndex((each) => languageKey(each.code) === languageKey(code));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const language = { code, label: typed.label.trim() || languageLabel(code, languages) };
    const list = at < 0 ? [...languages, language] : languages.with(at, language);
    const complaint = languagesSetting.schema.safeParse(list).error?.issues[0]?.message;
    setFault(complaint);
    if (!complaint) void attempt(() => saveSetting(languagesSetting, list).then(() => setTyped(BLANK)));
  };
  const remove = async (language: Language): Promise<void> => {
    await saveSetting(
      languagesSetting,
      languages.filter((each) => each !== language),
    );
    setTyped(language);
    notify({
      message: `${language.label} is no longer offered, and records keep their values in it. Add brings it back.`,
    });
  };
  return (
    <Box component="section" aria-label="Languages on offer">
      <Typography variant="h2">Languages on offer</Typography>
      <Typography color="textSecondary" sx={{ mt: 0.5 }}>
        Forms offer these for each value. Choose one to rename it, or press Delete to remove it.
      </Typography>
      <Stack direction="row" sx={{ flexWrap: 'wrap', gap: 0.5, my: 1.5 }}>
        {languages
          .toSorted((a, b) => a.label.localeCompare(b.label))
          .map((language) => (
            <Chip
              key={language.code}
              label={`${language.label} (${language.code})`}
              onClick={() => setTyped(language)}
              onDelete={() => attempt(() => remove(language))}
            />
          ))}
      </Stack>
      <Stack component="form" direction="row" spacing={1} onSubmit={submit} sx={{ alignItems: 'flex-start', pt: 0.5 }}>
        <TextField
          label="Code"
          value={typed.code}
          error={fault !== undefined}
          helperText={fault ?? 'Such as cy, or de-CH for a regional variant'}
          onChange={({ target }) => setTyped({ ...typed, code: target.value })}
          sx={{ width: 280 }}
        />
        <TextField
          label="Name of the language"
          value={typed.label}
          onChange={({ target }) => setTyped({ ...typed, label: target.value })}
          sx={{ flex: 1 }}
        />
        <Button type="submit" variant="outlined" disabled={code === ''} sx={{ height: 37, width: 90 }}>
          {at < 0 ? 'Add' : 'Rename'}
        </Button>
      </Stack>
    </Box>
  );
}
