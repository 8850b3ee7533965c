import DoneIcon from '@mui/icons-material/TaskAlt';
import { Alert, Button, Stack } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { counted } from '#shared/catalog/count.ts';
import type { Profile } from '#shared/export/profile.ts';
import { contentsInWords } from '#shared/export/wording.ts';
import { RecordList } from './RecordList.tsx';
import { SnagCard } from './SnagCard.tsx';
import type { PreflightState } from './usePreflight.ts';

interface Props {
  profile: Profile;
  preflight: PreflightState;
  changed: boolean;
  /** Shown at the end of the summary. */
  children: ReactNode;
}

/** What the file will hold, and what the ILS would reject or mangle. */
export function PreflightPane({ profile, preflight: { answer, start }, changed, children }: Props): ReactElement {
  if (start) {
    return (
      <EmptyState title="Check the records first" text="There are many, so the check takes a while. It writes nothing.">
        <Button variant="outlined" onClick={start}>
          Check them
        </Button>
        {children}
      </EmptyState>
    );
  }
  return (
    <Answer of={answer}>
      {(report) => {
        const { groups, written, rejected, copiesLeftOut } = report;
        if (written + rejected === 0 && !changed) return <EmptyState title="There are no such records" />;
        if (written + rejected === 0) {
          const text = `Records that you add, change or delete will wait here for ${profile.name}.`;
          return <EmptyState Icon={DoneIcon} title="Nothing left to send" text={text} />;
        }
        const problems = groups.reduce((sum, { count }) => sum + count, 0);
        return (
          <Stack spacing={1.5}>
            <Alert role="status" severity={problems > 0 ? 'warning' : 'success'} action={children}>
              <b>The file will have {contentsInWords(report)}.</b>{' '}
              {problems > 0 ? `${counted(problems, 'problem')} to look at first.` : 'No problems were found.'}
              {copiesLeftOut > 0 && ` This profile leaves out their ${counted(copiesLeftOut, 'copy', 'copies')}.`}
            </Alert>
            {groups.map((group) => (
              <SnagCard key={group.heading} group={group} profile={profile} />
            ))}
            {written > 0 && <RecordList records={report.first} total={written} />}
          </Stack>
        );
      }}
    </Answer>
  );
}
