import NewIcon from '@mui/icons-material/NoteAddOutlined';
import type { Contribution } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { isMarcSchema } from '#shared/catalog/entry.ts';
import { TEMPLATES, templateNamed } from '#shared/editor/templates.ts';
import { EditorScreen } from './EditorScreen.tsx';
import { KeysDialog, KeysPanel, useKeysDialog } from './keys/KeysDialog.tsx';
import { openTemplate } from './open.ts';
import { StartScreen } from './start/StartScreen.tsx';

export const contribution: Contribution = {
  screens: [
    { id: 'editor', Component: EditorScreen },
    { id: 'new', Component: StartScreen, navigation: { label: 'New record', Icon: NewIcon, order: 15, keys: 'Alt+2' } },
  ],
  recordScreens: [{ screen: 'editor', edits: ({ schema }) => isMarcSchema(schema) }],
  commands: [
    {
      id: 'record.new',
      label: 'Catalog a book',
      keys: 'Ctrl+Alt+N',
      run: () => openTemplate(templateNamed('book'), 'simple'),
    },
    { id: 'record.drafts', label: 'Open a draft', run: () => openScreen('new') },
    { id: 'keys', label: 'Show and change the keys', keys: 'F1', run: () => useKeysDialog.setState({ open: true }) },
    ...TEMPLATES.map((template) => ({
      id: `template.${template.id}`,
      label: `New ${template.kind === 'authority' ? 'authority' : 'record'}: ${template.name}`,
      run: () => openTemplate(template),
    })),
  ],
  statusItems: [{ order: 99, Component: KeysDialog }],
  settingsPanels: [{ id: 'keys', label: 'Keys', order: 80, Component: KeysPanel }],
};
