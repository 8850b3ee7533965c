import { Button, Stack, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { notify } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import type { Setting } from '#shared/catalog/setting.ts';

interface Props {
  setting: Setting<string[]>;
  label: string;
  /** One entry on each line, and not words with spaces between. */
  lines?: boolean;
}

export function WordListField({ setting, label, lines = false }: Props): ReactElement {
  const stored = useSetting(setting);
  const [typed, setTyped] = useState<string>();
  const asText = (list: string[]): string => list.join(lines ? '\n' : ' ');
  const text = typed ?? asText(stored);
  const list = text.split(lines ? '\n' : /[\s,]+/).flatMap((entry) => entry.trim() || []);
  const fault = setting.schema.safeParse(list).error?.issues[0]?.message;
  const save = async (value: string[]): Promise<void> => {
    await saveSetting(setting, value);
    setTyped(asText(value));
    notify({ message: `${label} saved.` });
  };
  return (
    <Stack role="group" aria-label={label} spacing={0.5}>
      <TextField
        multiline
        minRows={lines ? 5 : 2}
        maxRows={12}
        label={label}
        value={text}
        error={fault !== undefined}
        helperText={fault ?? setting.description}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Stack direction="row" spacing={1}>
        <WorkButton
          variant="outlined"
          disabled={fault !== undefined || asText(list) === asText(stored)}
          work={() => save(list)}
        >
          {setting.rebuilds ? 'Save and reindex' : 'Save'}
        </WorkButton>
        <Button disabled={text === asText(setting.fallback)} onClick={() => setTyped(asText(setting.fallback))}>
          Fill in the default
        </Button>
      </Stack>
    </Stack>
  );
}
