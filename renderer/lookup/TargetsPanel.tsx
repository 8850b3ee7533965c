import AddIcon from '@mui/icons-material/Add';
import { Box, Button, List, ListItem, ListItemButton, ListItemText, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { saveSetting } from '#renderer/shell/settings.ts';
import { lookupApi } from '#shared/api/lookup.ts';
import { addressOf, type Target, targetsSetting } from '#shared/lookup/target.ts';
import { TargetForm } from './TargetForm.tsx';

const BLANK: Target = {
  name: '',
  url: '',
  kind: 'bib',
  user: '',
  syntax: 'marc21',
  encoding: '',
  seconds: 20,
  chosen: true,
  indexes: {},
};

export function TargetsPanel(): ReactElement {
  return <Answer of={useApi(lookupApi.targets, {})}>{(targets) => <Targets targets={targets} />}</Answer>;
}

function Targets({ targets }: { targets: Target[] }): ReactElement {
  // A name is a target on the list; a target is one that is not on it yet, or no longer.
  const [shown, setShown] = useState<string | Target | undefined>(targets[0]?.name);
  const at = targets.findIndex(({ name }) => name === shown);
  const current = typeof shown === 'object' ? shown : targets[at];
  const lost = targetsSetting.fallback.filter(
    ({ name }) => !targets.some((target) => target.name.toLowerCase() === name.toLowerCase()),
  );
  const store = (list: Target[]): Promise<void> => saveSetting(targetsSetting, list);

  const save = async (target: Target): Promise<void> => {
    await store(at < 0 ? [...targets, target] : targets.with(at, target));
    setShown(target.name);
    notify({ message: `Saved “${target.name}”.` });
  };
  const remove = async (): Promise<void> => {
    await store(targets.toSpliced(at, 1));
    setShown(current);
    notify({ message: `Removed “${current?.name}”. It is still in the form: to undo this, save it.` });
  };
  const move = (to: number) => async (): Promise<void> =>
    current && store(targets.toSpliced(at, 1).toSpliced(to, 0, current));

  return (
    <Box sx={{ display: 'grid', gridTemplateColumns: '280px minmax(0, 720px)', gap: 3 }}>
      <Stack spacing={1}>
        <List aria-label="Targets" disablePadding sx={{ border: 1, borderColor: 'divider', borderRadius: 1 }}>
          {targets.map(({ name, url, kind }) => (
            <ListItem key={name} disablePadding>
              <ListItemButton
                selected={name === shown}
                aria-current={name === shown}
                onClick={() => setShown(name)}
                sx={{ py: 0 }}
              >
                <ListItemText
                  primary={name}
                  secondary={`${addressOf(url).protocol === 'sru' ? 'SRU' : 'Z39.50'} · ${kind === 'bib' ? 'bibliographic' : 'authorities'}`}
                />
              </ListItemButton>
            </ListItem>
          ))}
        </List>
        <Stack direction="row" sx={{ justifyContent: 'space-between', button: { minWidth: 0 } }}>
          <Button startIcon={<AddIcon />} onClick={() => setShown(BLANK)}>
            Add
          </Button>
          <WorkButton disabled={at < 1} work={move(at - 1)}>
            Up
          </WorkButton>
          <WorkButton disabled={at < 0 || at === targets.length - 1} work={move(at + 1)}>
            Down
          </WorkButton>
          <WorkButton disabled={at < 0} work={remove}>
            Remove
          </WorkButton>
        </Stack>
        <Typography variant="body2" color="textSecondary">
          Hits are listed in this order, and a scanned ISBN takes its record from the first target that has one.
        </Typography>
        {lost.length > 0 && (
          <WorkButton
            work={() => store([...targets, ...lost.map((target) => ({ ...target, chosen: false }))])}
            sx={{ alignSelf: 'flex-start' }}
          >
            Bring back the public targets
          </WorkButton>
        )}
      </Stack>
      {current ? (
        <TargetForm key={`${at < 0} ${current.name}`} start={current} saved={at >= 0} onSave={save} />
      ) : (
        <EmptyState title="Choose or add a target" />
      )}
    </Box>
  );
}
