import AuthorityIcon from '@mui/icons-material/VerifiedOutlined';
import { FINDER_PANEL } from '#renderer/editor/view.ts';
import type { Contribution } from '#renderer/shell/contract.ts';
import { isMarcSchema } from '#shared/catalog/entry.ts';
import { AuthoritySettings } from './AuthoritySettings.tsx';
import { FinderPanel } from './finder/FinderPanel.tsx';
import { FlipsScreen } from './flips/FlipsScreen.tsx';
import { MergeScreen } from './flips/MergeScreen.tsx';
import { PendingFlips } from './flips/PendingFlips.tsx';
import { AuthoritySection, DisplayMark, EditorMark } from './marks.tsx';
import { AUTHORITY_SCREEN, FLIPS_SCREEN, MERGE_SCREEN, openFlips } from './open.ts';
import { BlindReport, ClashReport } from './reports/AuthorityReports.tsx';
import { HeadingReport } from './reports/HeadingReport.tsx';
import { AuthorityScreen } from './screen/AuthorityScreen.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: AUTHORITY_SCREEN,
      Component: AuthorityScreen,
      navigation: { label: 'Authorities', Icon: AuthorityIcon, order: 20, keys: 'Alt+3' },
    },
    { id: FLIPS_SCREEN, Component: FlipsScreen },
    { id: MERGE_SCREEN, Component: MergeScreen },
  ],
  commands: [{ id: 'authority.flip', label: 'Flip headings to their authorities’ form', run: () => openFlips() }],
  editorPanels: [
    {
      id: FINDER_PANEL,
      label: 'Find authority',
      keys: 'Ctrl+Shift+L',
      order: 10,
      appliesTo: ({ kind, schema }) => isMarcSchema(schema) && (kind === 'bib' || kind === 'authority'),
      Component: FinderPanel,
    },
  ],
  editorMarks: [{ order: 10, Component: EditorMark }],
  displayMarks: [{ order: 10, Component: DisplayMark }],
  recordSections: [{ order: 5, Component: AuthoritySection }],
  statusItems: [{ order: 20, Component: PendingFlips }],
  settingsPanels: [{ id: 'authorities', label: 'Authorities', order: 35, Component: AuthoritySettings }],
  reports: [
    {
      id: 'unmatched-headings',
      label: 'Unmatched headings',
      description:
        'Headings that no authority has, the most used first. A subject is counted without its subdivisions.',
      order: 30,
      Component: () => <HeadingReport state="unmatched" />,
    },
    {
      id: 'ambiguous-headings',
      label: 'Ambiguous headings',
      description: 'Headings that several authorities have, the most used first.',
      order: 31,
      Component: () => <HeadingReport state="ambiguous" />,
    },
    {
      id: 'authority-conflicts',
      label: 'Authority conflicts',
      description: 'Duplicate authorities, and headings that are also the variant of an authority.',
      order: 32,
      Component: ClashReport,
    },
    {
      id: 'blind-references',
      label: 'Blind references',
      description: 'See-also references that lead to no authority, from the most used authorities first.',
      order: 33,
      Component: BlindReport,
    },
  ],
};
