import { Alert, Button, Checkbox, FormControlLabel, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { openProfile } from '#renderer/export/profile/open.ts';
import { refreshSent } from '#renderer/export/waiting.ts';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { ProblemList } from '#renderer/parts/ProblemList.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { deskApi } from '#shared/api/desk.ts';
import type { Selection } from '#shared/api/export.ts';
import { messageOf } from '#shared/api/failure.ts';
import { type Decision, kohaApi, type PushReport } from '#shared/api/koha.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Profile } from '#shared/export/profile.ts';
import { type Connection, secretName, serverOf } from '#shared/koha/connection.ts';
import { pushInWords } from '#shared/koha/wording.ts';
import { ConflictCard } from './ConflictCard.tsx';
import { SecretField } from './SecretField.tsx';

const PAGE = 50;

interface Props {
  profile: Profile;
  selection: Selection;
}

export function PushPane({ profile, selection }: Props): ReactElement {
  if (profile.koha) return <Push profile={profile} selection={selection} connection={profile.koha} />;
  return (
    <EmptyState
      title="Send straight to Koha"
      text="With Koha’s address and an API key, records and copies go in with no file to load."
    >
      <Button variant="outlined" onClick={() => openProfile({ name: profile.name, section: 'koha' })}>
        Set up the connection
      </Button>
    </EmptyState>
  );
}

function Push({ profile, selection, connection }: Props & { connection: Connection }): ReactElement {
  const known = useApi(deskApi.hasSecret, { name: secretName(connection) }).data?.known;
  const [running, setRunning] = useState<'dry' | 'real'>();
  const [report, setReport] = useState<PushReport>();
  const [failure, setFailure] = useState('');
  const [deletions, setDeletions] = useState(false);
  const [decisions, setDecisions] = useState<Decision[]>([]);
  const [offset, setOffset] = useState(0);
  // All the titles take the authorities along, and those go first.
  const withAuthorities = selection.type === 'bib' && !selection.scope && connection.authorities !== false;

  const push = async (dryRun: boolean): Promise<void> => {
    setRunning(dryRun ? 'dry' : 'real');
    setFailure('');
    const which = { ...selection, changed: selection.changed ?? false, ...(withAuthorities && { type: undefined }) };
    try {
      const answer = await call(kohaApi.push, { ...which, profile: profile.name, dryRun, deletions, decisions });
      setReport(answer);
      setOffset(0);
      // A dry run has already taken the decisions in, and no longer lists their conflicts.
      if (!dryRun && !answer.interrupted) setDecisions([]);
    } catch (error) {
      setFailure(messageOf(error));
    } finally {
      setRunning(undefined);
      refreshSent();
    }
  };
  const button = (dryRun: boolean, label: string): ReactElement => (
    <Button
      variant={dryRun ? 'outlined' : 'contained'}
      disabled={!known || running !== undefined}
      loading={running === (dryRun ? 'dry' : 'real')}
      onClick={() => push(dryRun)}
    >
      {label}
    </Button>
  );
  const { conflicts = [], problems = [], interrupted } = report ?? {};
  return (
    <Stack spacing={1.5}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
        <Typography sx={{ flex: 1 }}>
          To <b>{serverOf(connection)}</b>
          {withAuthorities && ': authorities, then titles and copies'}.
        </Typography>
        <FormControlLabel
          label="Delete there what was deleted here"
          control={<Checkbox size="small" checked={deletions} onChange={(_, on) => setDeletions(on)} />}
        />
        {decisions.length > 0 && <Button onClick={() => setDecisions([])}>Clear decisions</Button>}
        {button(true, 'Dry run')}
        {button(false, decisions.length > 0 ? `Push, with ${counted(decisions.length, 'decision')}` : 'Push')}
      </Stack>
      {known === false && <SecretField name={secretName(connection)} />}
      {failure && <Alert severity="error">{failure}</Alert>}
      {report && !failure && (
        <Alert
          severity={
            interrupted || conflicts.length + problems.length > 0 ? 'warning' : report.dryRun ? 'info' : 'success'
          }
        >
          {report.dryRun && <b>Dry run. </b>}
          {pushInWords(report)}
          {conflicts.length > 0 &&
            ` ${counted(conflicts.length, 'conflict waits', 'conflicts wait')} for your decision.`}
          {interrupted && ` ${interrupted}`}
        </Alert>
      )}
      {conflicts.length > 0 && (
        <Stack component="ul" aria-label="Conflicts" spacing={1} sx={{ listStyle: 'none', p: 0 }}>
          {conflicts.slice(offset, offset + PAGE).map((conflict) => {
            const { id, seen } = conflict;
            const others = decisions.filter((decision) => decision.id !== id);
            return (
              <ConflictCard
                key={id}
                conflict={conflict}
                choice={decisions.find((decision) => decision.id === id && decision.seen === seen)?.choice}
                onChoose={(choice) => setDecisions(choice ? [...others, { id, choice, seen }] : others)}
              />
            );
          })}
        </Stack>
      )}
      <Pager offset={offset} size={PAGE} more={offset + PAGE < conflicts.length} onMove={setOffset} />
      <ProblemList problems={problems} />
    </Stack>
  );
}
