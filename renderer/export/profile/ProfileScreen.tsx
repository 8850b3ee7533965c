import { Alert, Box, Button } from '@mui/material';
import { type ReactElement, useEffect, useState } from 'react';
import { ConnectionForm } from '#renderer/koha/ConnectionForm.tsx';
import { Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { SideList } from '#renderer/parts/SideList.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { changeSetting, useSetting } from '#renderer/shell/settings.ts';
import { closeTab, updateTab, useCloseGuard } from '#renderer/shell/tabs.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import { findProfile, PRESETS, type Profile, profilesSetting, withProfile } from '#shared/export/profile.ts';
import { CodesForm } from './CodesForm.tsx';
import { CopiesForm } from './CopiesForm.tsx';
import { FileForm } from './FileForm.tsx';
import { openProfile, type ProfileParams, type Section, useProfiles } from './open.ts';

const SECTIONS: { id: Section; label: string }[] = [
  { id: 'file', label: 'File and fields' },
  { id: 'copies', label: 'Copies' },
  { id: 'codes', label: 'Codes' },
  { id: 'koha', label: 'Koha connection' },
];

export function ProfileScreen(props: ScreenProps): ReactElement {
  const { name } = props.tab.params as ProfileParams;
  const saved = findProfile(useProfiles(), name);
  if (!useApi(catalogApi.settings, {}).data) return <Loading />;
  return saved ? (
    <ProfileEditor {...props} saved={saved} />
  ) : (
    <EmptyState title={`There is no profile named ${name}`} />
  );
}

function ProfileEditor({ tab, active, saved }: ScreenProps & { saved: Profile }): ReactElement {
  const params = tab.params as ProfileParams;
  const { copy = false, section = 'file' } = params;
  const own = useSetting(profilesSetting);
  const profiles = useProfiles();
  // Only what was edited is held, so that a translation saved from the preflight meanwhile is not lost.
  const [edits, setEdits] = useState<Partial<Profile>>(copy ? { name: `${saved.name} 2` } : {});
  const [resets, setResets] = useState(0);
  const profile = { ...saved, ...edits };
  const change = (changes: Partial<Profile>): void => setEdits((earlier) => ({ ...earlier, ...changes }));
  const dirty = JSON.stringify(profile) !== JSON.stringify(saved);
  const taken = copy && findProfile(profiles, profile.name) && `There is already a profile named ${profile.name}.`;
  const fault = taken || profilesSetting.schema.safeParse([profile]).error?.issues[0]?.message;
  const isPreset = findProfile(PRESETS, saved.name) !== undefined;
  useEffect(() => updateTab(tab.key, { dirty }), [tab.key, dirty]);

  const save = async (): Promise<true> => {
    if (fault) throw new Failure('usage', `The profile was not saved. ${fault}`);
    await changeSetting(profilesSetting, withProfile(own, profile), `Saved the profile ${profile.name}.`);
    setEdits({});
    if (copy) {
      openProfile({ name: profile.name.trim(), section });
      await closeTab(tab.key, true);
    }
    return true;
  };
  const discard = async (): Promise<void> => {
    const done = isPreset ? `${saved.name} is the preset again.` : `Deleted the profile ${saved.name}.`;
    const others = own.filter((each) => each !== findProfile(own, saved.name));
    await changeSetting(profilesSetting, others, `${done} The log, and what counts as sent, are kept.`);
    setEdits({});
    setResets(resets + 1);
    if (!isPreset) await closeTab(tab.key, true);
  };
  useCloseGuard(tab.key, async () => {
    if (!dirty) return true;
    const choices = ['Cancel', 'Discard', 'Save'] as const;
    const answer = await ask({ title: `Save the profile ${profile.name}?`, body: 'It has changes.', choices });
    return answer === 'Save' ? ((await attempt(save)) ?? false) : answer === 'Discard';
  });
  useCommands([{ id: 'profile.save', label: 'Save the profile', keys: 'Ctrl+S', run: () => attempt(save) }], active);

  const actions = (
    <>
      {!copy && findProfile(own, saved.name) && (
        <WorkButton work={discard}>{isPreset ? 'Back to the preset' : 'Delete'}</WorkButton>
      )}
      {!copy && <Button onClick={() => openProfile({ name: saved.name, copy: true })}>Copy</Button>}
      <WorkButton variant="contained" disabled={!dirty} work={save}>
        Save
      </WorkButton>
    </>
  );
  const form = { profile, onChange: change };
  return (
    <Page title={copy ? 'New export profile' : `Export profile: ${saved.name}`} actions={actions} bare>
      <SideList
        label="Parts of the profile"
        choices={SECTIONS.filter(({ id }) => id !== 'koha' || profile.ils === 'koha' || profile.koha || section === id)}
        chosen={section}
        onChoose={(id) => updateTab(tab.key, { params: { ...params, section: id } })}
      >
        <Box key={resets} sx={{ overflow: 'auto', p: 2.5 }}>
          {section === 'file' && <FileForm {...form} naming={copy} />}
          {section === 'copies' && <CopiesForm {...form} />}
          {section === 'codes' && <CodesForm {...form} />}
          {section === 'koha' && <ConnectionForm {...form} />}
          {fault && (
            <Alert severity="info" role="status" sx={{ mt: 2, maxWidth: 640 }}>
              Before it can be saved: {fault}
            </Alert>
          )}
        </Box>
      </SideList>
    </Page>
  );
}
