import { TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { messageOf } from '#shared/api/failure.ts';
import type { Setting } from '#shared/catalog/setting.ts';

/** A text setting, saved on Enter or when the field is left. */
export function SettingField({ setting, label }: { setting: Setting<string>; label: string }): ReactElement {
  const stored = useSetting(setting);
  const [typed, setTyped] = useState<{ over: string; text: string }>();
  const [error, setError] = useState<string>();
  const text = typed?.over === stored ? typed.text : stored;
  const save = (): void => {
    const complaint = setting.schema.safeParse(text).error?.issues[0]?.message;
    setError(complaint);
    if (!complaint && text !== stored)
      saveSetting(setting, text).catch((failure: unknown) => setError(messageOf(failure)));
  };
  return (
    <TextField
      label={label}
      value={text}
      error={error !== undefined}
      helperText={error ?? setting.description}
      onChange={({ target }) => setTyped({ over: stored, text: target.value })}
      onBlur={save}
      onKeyDown={({ key }) => key === 'Enter' && save()}
    />
  );
}
