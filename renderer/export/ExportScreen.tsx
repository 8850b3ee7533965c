import { Box, Checkbox, FormControlLabel, Stack, Tab, Tabs } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { PushPane } from '#renderer/koha/PushPane.tsx';
import { Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useCatalogStatus } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { saveSetting } from '#renderer/shell/settings.ts';
import { extensionOf, type WriteOptions } from '#shared/exchange/options.ts';
import { findProfile, PLAIN_PROFILE, usualProfileSetting } from '#shared/export/profile.ts';
import { AlreadySent } from './AlreadySent.tsx';
import { ChoiceBar } from './ChoiceBar.tsx';
import { type Choice, type ExportParams, selectionOf } from './choice.ts';
import { ExportLog } from './ExportLog.tsx';
import { LastFile } from './LastFile.tsx';
import { PlainFile } from './PlainFile.tsx';
import { PreflightPane } from './PreflightPane.tsx';
import { useProfiles } from './profile/open.ts';
import { usePreflight } from './usePreflight.ts';
import { useWaiting } from './waiting.ts';
import { datedName, type Request, type WrittenFile, writeFile } from './write.ts';

type Pane = 'file' | 'push' | 'log';

export function ExportScreen({ tab, active }: ScreenProps): ReactElement {
  const usual = useWaiting();
  const params: ExportParams = tab.params ?? {};
  if (usual === undefined) return <Loading />;
  // Records that another screen chooses start the form afresh.
  return <Export key={JSON.stringify(params)} params={params} usual={usual?.profile ?? ''} active={active} />;
}

function Export({ params, usual, active }: { params: ExportParams; usual: string; active: boolean }): ReactElement {
  const [made, setMade] = useState<Choice>(() => {
    const kind = params.kind ?? 'bib';
    const profile = params.profile ?? (kind === 'license' || kind === 'order' ? '' : usual);
    if (params.batch) return { profile, kind, which: 'batch', batch: { batch: params.batch }, query: '' };
    return { profile, kind, which: params.scope ? 'chosen' : 'changed', query: '' };
  });
  const [options, setOptions] = useState<WriteOptions>({ format: 'mrc', encoding: 'utf8' });
  const [markSent, setMarkSent] = useState(true);
  const [wanted, setPane] = useState<Pane>('file');
  const [last, setLast] = useState<WrittenFile>();

  const profile = findProfile(useProfiles(), made.profile);
  const which = made.which === 'changed' && !profile ? 'all' : made.which;
  const kind = profile && made.kind === 'item' && which !== 'chosen' ? 'bib' : made.kind;
  const choice: Choice = { ...made, profile: profile?.name ?? '', which, kind };
  const selection = selectionOf(choice, params);
  const pushes = profile?.ils === 'koha' || Boolean(profile?.koha);
  const pane = wanted === 'push' && !pushes ? 'file' : wanted;

  const all = useWaiting(profile?.name);
  const waiting = kind === 'bib' || kind === 'authority' ? all?.[kind] : undefined;
  const status = useCatalogStatus();
  const live = status?.counts[kind] ?? 0;
  const most = (which === 'changed' ? waiting?.count : which === 'chosen' ? params.count : undefined) ?? live;
  const preflight = usePreflight(profile ? { profile: profile.name } : { options }, selection, {
    shown: active && pane === 'file',
    most,
    stamp: profile ? all?.stamp : status?.lastChange.toString(),
  });
  const checked = preflight.answer.data;
  const empty = checked ? checked.written + checked.rejected === 0 : status !== undefined && most === 0;

  const choose = (changes: Partial<Choice>): void => {
    setMade({ ...made, ...changes });
    setLast(undefined);
    if (changes.kind) setOptions({ ...options, columns: undefined });
    if (changes.profile) void attempt(() => saveSetting(usualProfileSetting, changes.profile));
  };
  // Wanting the copies in one file is not choosing an ILS, so the status bar does not begin to count for it.
  const withCopies = (name: string): void => {
    setMade({ ...choice, profile: name });
    setMarkSent(false);
  };
  const chooseFormat = (chosen: WriteOptions): void => {
    setOptions(chosen);
    setLast(undefined);
  };
  const write = async (request: Request, name: string): Promise<void> => {
    setLast((await writeFile(request, name)) ?? last);
  };
  const writeChosen = (): Promise<void> => {
    if (!profile) return write({ ...selection, options }, `records.${extensionOf(options.format)}`);
    const count = checked ? checked.written + checked.rejected : 0;
    const extension = count > (profile.recordsPerFile ?? count) ? 'zip' : profile.format;
    return write({ ...selection, profile: profile.name, markSent }, `${datedName(profile.name)}.${extension}`);
  };

  const actions = pane === 'file' && (
    <>
      {profile && which !== 'changed' && (
        <FormControlLabel
          label="Count them as sent"
          control={<Checkbox size="small" checked={markSent} onChange={(_, on) => setMarkSent(on)} />}
        />
      )}
      <WorkButton variant="contained" disabled={!selection || empty || (profile && !checked)} work={writeChosen}>
        Write the file
      </WorkButton>
    </>
  );
  const text = profile
    ? profile.name === PLAIN_PROFILE
      ? 'Write standard MARC 21 records with their copies in field 852, for any other system.'
      : `Send records and their copies to ${profile.name}, in the form that it loads.`
    : 'Write records to a file exactly as they are, or choose a profile to send them to an ILS with their copies.';
  return (
    <Page title="Export" text={text} actions={actions} bare>
      <Stack sx={{ height: '100%' }}>
        <Box sx={{ px: 2.5, pt: 2, borderBottom: 1, borderColor: 'divider' }}>
          <ChoiceBar choice={choice} params={params} waiting={waiting} onChange={choose} />
          <Tabs aria-label="Export" value={pane} onChange={(_, next: Pane) => setPane(next)} sx={{ mt: 0.5 }}>
            <Tab value="file" label={profile ? 'Preflight' : 'File'} />
            {pushes && <Tab value="push" label="Push to Koha" />}
            <Tab value="log" label="Log" />
          </Tabs>
        </Box>
        <Stack useFlexGap sx={{ flex: 1, minHeight: 0, overflow: 'auto', p: 2.5, gap: 2 }}>
          {pane === 'log' && <ExportLog />}
          {pane === 'file' && last && <LastFile file={last} write={write} />}
          {pane === 'file' && !profile && selection && !empty && (
            <PlainFile
              options={options}
              onChange={chooseFormat}
              kind={kind}
              preflight={preflight}
              last={last}
              onProfile={withCopies}
            />
          )}
          {pane === 'file' && !profile && selection && empty && (
            <EmptyState
              title="There are no records to export"
              text={live === 0 && 'Import a file or catalog a book first.'}
            />
          )}
          {pane !== 'log' && !selection && (
            <EmptyState title={which === 'batch' ? 'Choose a batch' : 'Type a search, and press Enter'} />
          )}
          {pane === 'file' && profile && selection && (
            <PreflightPane profile={profile} preflight={preflight} changed={which === 'changed'}>
              {profile.name !== PLAIN_PROFILE && <AlreadySent profile={profile.name} selection={selection} />}
            </PreflightPane>
          )}
          {pushes && profile && selection && (
            <Box hidden={pane !== 'push'} sx={{ flex: 1 }}>
              <PushPane key={JSON.stringify([profile.name, selection])} profile={profile} selection={selection} />
            </Box>
          )}
        </Stack>
      </Stack>
    </Page>
  );
}
