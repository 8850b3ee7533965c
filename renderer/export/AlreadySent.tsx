import type { ReactElement } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { exportApi, type Selection } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { takeBack } from './write.ts';

/** For a catalog that was itself imported from the ILS, where at first everything seems to be waiting. */
export function AlreadySent({ profile, selection }: { profile: string; selection: Selection }): ReactElement {
  const mark = async (): Promise<void> => {
    const answer = await ask({
      title: `Does ${profile} have these records already?`,
      body: 'No file is written, and they stop waiting until they change again. The log can take this back.',
      choices: ['Cancel', 'Count them as sent'],
    });
    if (answer !== 'Count them as sent') return;
    const { marked, export: id } = await call(exportApi.markSent, { ...selection, profile });
    notify({
      message: `${counted(marked, 'record now counts', 'records now count')} as sent to ${profile}.`,
      undo: () => takeBack(id),
    });
  };
  return (
    <WorkButton color="inherit" work={mark} sx={{ whiteSpace: 'nowrap' }}>
      Already in {profile}…
    </WorkButton>
  );
}
