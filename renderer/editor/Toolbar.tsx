import MenuIcon from '@mui/icons-material/ArrowDropDown';
import HelpIcon from '@mui/icons-material/HelpOutlineOutlined';
import HistoryIcon from '@mui/icons-material/HistoryOutlined';
import RedoIcon from '@mui/icons-material/Redo';
import UndoIcon from '@mui/icons-material/Undo';
import {
  Box,
  Button,
  Divider,
  IconButton,
  Menu,
  MenuItem,
  Stack,
  SvgIcon,
  type SvgIconProps,
  ToggleButton,
  ToggleButtonGroup,
} from '@mui/material';
import { memo, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { currentCommands, runCommand, useBindings } from '#renderer/shell/commands.ts';
import type { EditorPanel } from '#renderer/shell/contract.ts';
import { keysLabel } from '#renderer/shell/keys.ts';
import { TEXT_FONT } from '#renderer/shell/theme.ts';
import { isMarcSchema } from '#shared/catalog/entry.ts';
import { PANEL_COMMANDS, RECORD_COMMANDS } from './commands.ts';
import { type DraftStore, hasChanges, type View } from './draft/store.ts';
import { RecordStatus } from './RecordStatus.tsx';

/** The commands of each menu, by the start of their ids, in runs that a line divides. */
const MENUS = {
  Record: [
    ['record.saveAndNext', 'record.saveWithReason', 'record.keep', 'record.revert'],
    ['record.derive', 'record.template', 'record.constantData', 'constantData.'],
    ['record.delete'],
  ],
  Edit: [
    ['field.'],
    ['subfield.'],
    ['editor.find', 'record.reformat', 'editor.nextProblem', 'editor.fixAll'],
    ['keys'],
  ],
};

function CharactersIcon(props: SvgIconProps): ReactElement {
  return (
    <SvgIcon {...props}>
      <text x="12" y="20" textAnchor="middle" fontSize="23" fontFamily={TEXT_FONT}>
        Ω
      </text>
    </SvgIcon>
  );
}

const PANEL_ICONS = [
  ['characters', CharactersIcon],
  ['help', HelpIcon],
  ['history', HistoryIcon],
] as const;

function CommandMenu({ name, focusRecord }: { name: keyof typeof MENUS; focusRecord(): void }): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const bindings = useBindings();
  const commands = anchor ? currentCommands(bindings) : [];
  const choose = (id: string): void => {
    setAnchor(undefined);
    // After the menu has given the focus back, so that the command acts where the cursor was.
    setTimeout(() => {
      focusRecord();
      runCommand(id);
    });
  };
  const runs = MENUS[name]
    .map((ids) =>
      ids.flatMap((wanted) =>
        commands.filter(({ id }) => (wanted.endsWith('.') ? id.startsWith(wanted) : id === wanted)),
      ),
    )
    .filter((run) => run.length > 0);
  return (
    <>
      <Button
        color="inherit"
        aria-haspopup="menu"
        endIcon={<MenuIcon />}
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
        sx={{ fontWeight: 400, '.MuiButton-endIcon': { ml: 0 } }}
      >
        {name}
      </Button>
      {anchor && (
        <Menu open anchorEl={anchor} onClose={() => setAnchor(undefined)}>
          {runs.flatMap((run, at) => [
            at > 0 && <Divider key={at} />,
            ...run.map(({ id, label, keys }) => (
              <MenuItem
                key={id}
                onClick={() => choose(id)}
                sx={{ gap: 3, py: 0.25, minHeight: 26, justifyContent: 'space-between' }}
              >
                {label}
                {keys && <KeyHint keys={keys} />}
              </MenuItem>
            )),
          ])}
        </Menu>
      )}
    </>
  );
}

interface Props {
  store: DraftStore;
  /** Undefined for a kind of record that has only one view. */
  view: View | undefined;
  panels: readonly EditorPanel[];
  panel: string | undefined;
  onPanel(id: string): void;
  focusRecord(): void;
}

export const Toolbar = memo(function Toolbar({
  store,
  view,
  panels,
  panel,
  onPanel,
  focusRecord,
}: Props): ReactElement {
  const bindings = useBindings();
  const saving = useStore(store, (draft) => draft.saving);
  const unsaved = useStore(store, (draft) => !draft.stored || hasChanges(draft));
  const marc = useStore(store, ({ history }) => isMarcSchema(history.present.schema));
  const canUndo = useStore(store, ({ history }) => history.past.length > 0);
  const canRedo = useStore(store, ({ history }) => history.future.length > 0);
  const hint = (id: string, { label, keys }: { label: string; keys?: string }): string => {
    const bound = bindings[id] ?? keys;
    return bound ? `${label} (${keysLabel(bound)})` : label;
  };
  const command = (id: keyof typeof RECORD_COMMANDS) => ({
    title: hint(id, RECORD_COMMANDS[id]),
    onClick: () => runCommand(id),
  });
  const toggle = (id: string) => ({
    'aria-pressed': panel === id,
    onClick: () => onPanel(id),
    sx: { fontWeight: 400, bgcolor: panel === id ? 'action.selected' : undefined },
  });
  return (
    <Stack
      role="group"
      aria-label="Record"
      direction="row"
      useFlexGap
      sx={{
        gap: 0.5,
        px: 1,
        py: 0.75,
        alignItems: 'center',
        flexWrap: 'wrap',
        borderBottom: 1,
        borderColor: 'divider',
      }}
    >
      <Button variant={unsaved ? 'contained' : 'outlined'} {...command('record.save')} sx={{ width: 76 }}>
        {saving ? 'Saving…' : 'Save'}
      </Button>
      {view && (
        <ToggleButtonGroup
          exclusive
          aria-label="View"
          value={view}
          onChange={(_, other) => other && runCommand('editor.view')}
          sx={{ mx: 0.5, button: { py: '3px', px: 1.25 } }}
        >
          <ToggleButton value="simple" title={command('editor.view').title}>
            Simple
          </ToggleButton>
          <ToggleButton value="marc" title={command('editor.view').title}>
            MARC
          </ToggleButton>
        </ToggleButtonGroup>
      )}
      <IconButton aria-label="Undo typing" disabled={!canUndo} {...command('edit.undo')}>
        <UndoIcon fontSize="small" />
      </IconButton>
      <IconButton aria-label="Redo typing" disabled={!canRedo} {...command('edit.redo')}>
        <RedoIcon fontSize="small" />
      </IconButton>
      <CommandMenu name="Record" focusRecord={focusRecord} />
      <CommandMenu name="Edit" focusRecord={focusRecord} />
      <RecordStatus store={store} />
      <Box sx={{ flex: 1 }} />
      {panels.map((each) => (
        <Button key={each.id} color="inherit" title={hint(`panel.${each.id}`, each)} {...toggle(each.id)}>
          {each.label}
        </Button>
      ))}
      {PANEL_ICONS.filter(([id]) => marc || id !== 'help').map(([id, Icon]) => (
        <IconButton
          key={id}
          aria-label={PANEL_COMMANDS[`panel.${id}`].label}
          title={hint(`panel.${id}`, PANEL_COMMANDS[`panel.${id}`])}
          {...toggle(id)}
        >
          <Icon fontSize="small" />
        </IconButton>
      ))}
    </Stack>
  );
});
