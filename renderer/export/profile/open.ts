import { useMemo } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import { openTab } from '#renderer/shell/tabs.ts';
import { allProfiles, type Profile, profileKey, profilesSetting } from '#shared/export/profile.ts';

export type Section = 'file' | 'copies' | 'codes' | 'koha';

export type ProfileParams = {
  name: string;
  /** A new profile that starts as the named one. */
  copy?: boolean;
  section?: Section;
};

export function openProfile(params: ProfileParams): void {
  const { name, copy } = params;
  const key = `export-profile${copy ? '-copy' : ''} ${profileKey(name)}`;
  openTab({ key, screen: 'export-profile', title: copy ? 'New profile' : `Profile: ${name}`, params });
}

/** The presets and the user's own. */
export function useProfiles(): Profile[] {
  const own = useSetting(profilesSetting);
  return useMemo(() => allProfiles(own), [own]);
}
