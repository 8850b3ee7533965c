import { Box, Button, List, ListItem, ListItemButton, ListItemText, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { changeSetting, useSetting } from '#renderer/shell/settings.ts';
import examples from '#resources/staging/match-rules.json' with { type: 'json' };
import { type MatchRule, matchRuleInput } from '#shared/staging/match-rule.ts';
import { matchRulesSetting } from '#shared/staging/settings.ts';
import { MenuButton } from '../MenuButton.tsx';
import { MatchRuleForm } from './MatchRuleForm.tsx';

function summaryOf({ points, threshold, checks }: MatchRule): string {
  const scores = points.map(({ label, spec, score }) => `${label || spec} ${score}`).join(', ');
  const checked = checks.map(({ label, spec }) => label || spec).join(', ');
  return `${scores}; matches at ${threshold}${checked && `; must agree on ${checked}`}`;
}

export function MatchRulesPanel(): ReactElement {
  const rules = useSetting(matchRulesSetting);
  // `at` is the place of the rule that is being edited, or the place for a new one.
  const [editing, setEditing] = useState<{ at: number; rule: MatchRule }>();
  const store = async (changed: MatchRule[], message: string): Promise<void> => {
    await changeSetting(matchRulesSetting, changed, message);
    setEditing(undefined);
  };
  if (editing) {
    const { at, rule } = editing;
    const remove = (): Promise<void> =>
      store(rules.toSpliced(at, 1), `Deleted the rule “${rules[at]?.name}”. A profile that uses it needs another.`);
    return (
      <Stack spacing={2}>
        <MatchRuleForm rule={rule} onChange={(changed) => setEditing({ at, rule: changed })} />
        <Stack direction="row" spacing={1}>
          <WorkButton
            variant="contained"
            disabled={!matchRuleInput.safeParse(rule).success}
            work={() => store(rules.toSpliced(at, 1, rule), `Saved the rule “${rule.name}”.`)}
          >
            Save
          </WorkButton>
          <Button onClick={() => setEditing(undefined)}>Cancel</Button>
          {at < rules.length && (
            <WorkButton color="error" work={remove}>
              Delete
            </WorkButton>
          )}
        </Stack>
      </Stack>
    );
  }
  const starts = examples.map((example) => ({
    id: example.name,
    label: `Start from “${example.name}”`,
    run: () => setEditing({ at: rules.length, rule: matchRuleInput.parse(example) }),
  }));
  return (
    <Stack spacing={1.5} sx={{ maxWidth: 760 }}>
      <Typography color="textSecondary">
        The standard rule matches by control number, OCLC number, ISBN, ISSN and LCCN, and authorities by their heading
        too. Where a vendor's files need something else, make a rule here and choose it when you import.
      </Typography>
      <Box>
        <MenuButton label="New rule" commands={starts} />
      </Box>
      <List aria-label="Match rules">
        {rules.map((rule, at) => (
          <ListItem key={rule.name} disablePadding divider>
            <ListItemButton onClick={() => setEditing({ at, rule })} sx={{ px: 1 }}>
              <ListItemText primary={<b>{rule.name}</b>} secondary={summaryOf(rule)} />
            </ListItemButton>
          </ListItem>
        ))}
      </List>
    </Stack>
  );
}
