import { Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { changeSetting, useSetting } from '#renderer/shell/settings.ts';
import { DEFAULT_OVERLAY_RULES, type OverlayRule, overlayRulesInput } from '#shared/staging/overlay-rules.ts';
import { overlayRulesSetting } from '#shared/staging/settings.ts';
import { OverlayRulesEditor } from './OverlayRulesEditor.tsx';

export function OverlayPanel(): ReactElement {
  const stored = useSetting(overlayRulesSetting);
  const [draft, setDraft] = useState<OverlayRule[]>();
  const save = async (): Promise<void> => {
    const message = 'The overlay rules are saved. They also apply to batches that are not committed yet.';
    await changeSetting(overlayRulesSetting, draft ?? stored, message);
    setDraft(undefined);
  };
  return (
    <Stack spacing={2.5} sx={{ maxWidth: 760 }}>
      <Typography color="textSecondary">
        When an incoming record matches one of yours, <b>Replace</b> takes its fields, and <b>Merge</b> keeps yours and
        adds those that you lack. These rules make the exceptions, and the first that fits a field counts. X stands for
        any digit.
      </Typography>
      <OverlayRulesEditor rules={draft ?? stored} onChange={setDraft} />
      <Stack direction="row" spacing={1}>
        <WorkButton variant="contained" disabled={!overlayRulesInput.safeParse(draft).success} work={save}>
          Save
        </WorkButton>
        {draft && <Button onClick={() => setDraft(undefined)}>Cancel</Button>}
        <Button onClick={() => setDraft(DEFAULT_OVERLAY_RULES)}>Use the standard rules</Button>
      </Stack>
    </Stack>
  );
}
