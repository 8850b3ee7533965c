import { Box, Checkbox, FormControlLabel, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { attempt } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { RULE_IDS, RULES, type RuleId, type Severity } from '#shared/marc/validation/rules.ts';
import { disabledRulesSetting } from '#shared/marc/validation/settings.ts';
import { saveValidationSetting } from './options.ts';

const GROUPS: { severity: Severity; title: string; text: string }[] = [
  {
    severity: 'error',
    title: 'Errors',
    text: 'These break the structure of the standard, and another system may refuse the record.',
  },
  { severity: 'warning', title: 'Warnings', text: 'These are likely mistakes, for a cataloger to judge.' },
];

export function RulesPanel(): ReactElement {
  const stored = useSetting(disabledRulesSetting);
  // Ticks show at once, and a second one does not undo a first that is still being saved.
  const [ticked, setTicked] = useState<RuleId[]>();
  const disabled = ticked ?? stored;
  const toggle = async (rule: RuleId, on: boolean): Promise<void> => {
    const next = on ? disabled.filter((other) => other !== rule) : [...disabled, rule];
    setTicked(next);
    const saved = await attempt(() => saveValidationSetting(disabledRulesSetting, next).then(() => true));
    if (!saved) setTicked(undefined);
  };
  return (
    <Stack spacing={2}>
      <Typography color="textSecondary">
        The rules that are ticked apply in the editor, in the validation report and on the command line.
      </Typography>
      {GROUPS.map(({ severity, title, text }) => (
        <Box key={severity} role="group" aria-label={title}>
          <Typography variant="h2">{title}</Typography>
          <Typography variant="body2" color="textSecondary" sx={{ mb: 0.5 }}>
            {text}
          </Typography>
          {RULE_IDS.filter((rule) => RULES[rule].severity === severity).map((rule) => (
            <Stack key={rule} direction="row" sx={{ alignItems: 'center' }}>
              <FormControlLabel
                sx={{ width: 230, flexShrink: 0, ml: -0.5 }}
                label={RULES[rule].label}
                control={
                  <Checkbox
                    sx={{ p: 0.5, mr: 0.5 }}
                    checked={!disabled.includes(rule)}
                    onChange={(_, on) => void toggle(rule, on)}
                    slotProps={{ input: { 'aria-describedby': `rule-${rule}` } }}
                  />
                }
              />
              <Typography id={`rule-${rule}`} variant="body2" color="textSecondary">
                {RULES[rule].description}
              </Typography>
            </Stack>
          ))}
        </Box>
      ))}
    </Stack>
  );
}
