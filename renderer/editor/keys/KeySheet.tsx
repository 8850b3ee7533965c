import { Box, Button, ButtonBase, Stack, TextField, Typography } from '@mui/material';
import { type KeyboardEvent, type ReactElement, useState } from 'react';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { currentCommands, saveBindings, useBindings } from '#renderer/shell/commands.ts';
import type { Command } from '#renderer/shell/contract.ts';
import { contributed } from '#renderer/shell/contributions.ts';
import { keysLabel, keysOf } from '#renderer/shell/keys.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { constantDataSetting } from '#shared/editor/settings.ts';
import { MARC_COMMANDS, PANEL_COMMANDS, RECORD_COMMANDS, TYPING_KEYS } from '../commands.ts';
import { constantDataCommand } from '../library.ts';

type Listed = Omit<Command, 'run'>;

const listed = (table: Record<string, Omit<Listed, 'id'>>): Listed[] =>
  Object.entries(table).map(([id, rest]) => ({ id, ...rest }));

/** Why a key cannot be given to a command, if it cannot. */
function objection(keys: string): string | undefined {
  if (/^Ctrl\+[ACVX]$/.test(keys)) return `${keysLabel(keys)} is needed for the clipboard.`;
  return /^(Ctrl|Alt)\+|\bF\d+$/.test(keys)
    ? undefined
    : 'That key is needed for typing. Use Ctrl or Alt with it, or a function key.';
}

const ROW = {
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'space-between',
  gap: 2,
  minHeight: 28,
  px: 1,
  width: '100%',
};

/** Every command with its key. Choosing one and pressing a key rebinds it. */
export function KeySheet({ autoFocus }: { autoFocus?: boolean }): ReactElement {
  const bindings = useBindings();
  const sets = useSetting(constantDataSetting);
  const [words, setWords] = useState('');
  const [asking, setAsking] = useState<string>();
  const [remark, setRemark] = useState('Choose a command to give it another key.');
  const editor = {
    'MARC view': listed(MARC_COMMANDS),
    Record: [...listed(RECORD_COMMANDS), ...sets.map((set) => constantDataCommand(set, sets))],
    'Beside the record': [
      ...listed(PANEL_COMMANDS),
      ...contributed('editorPanels').map(({ id, label, keys }) => ({ id: `panel.${id}`, label, keys })),
    ],
  };
  const known = Object.values(editor).flat();
  const others = currentCommands().filter(({ id }) => !known.some((each) => each.id === id));
  const groups = { ...editor, Window: others.toSorted((a, b) => Number(!a.keys) - Number(!b.keys)) };
  const keysFor = ({ id, keys }: Listed): string | undefined => (bindings[id] ?? keys) || undefined;
  const fits = (label: string, keys = ''): boolean =>
    `${label} ${keysLabel(keys)}`.toLowerCase().includes(words.toLowerCase());

  const capture = (command: Listed, event: KeyboardEvent): void => {
    const keys = keysOf(event);
    if (asking !== command.id || !keys || keys.endsWith('Tab')) return;
    event.preventDefault();
    event.stopPropagation();
    const refusal = keys === 'Escape' || keys === 'Backspace' ? undefined : objection(keys);
    if (!refusal) setAsking(undefined);
    if (refusal || keys === 'Escape') setRemark(refusal ?? 'Nothing was changed.');
    else bind(command, keys === 'Backspace' ? '' : keys);
  };
  const bind = (command: Listed, wanted: string): void => {
    const robbed = Object.values(groups)
      .flat()
      .filter((other) => other.id !== command.id && keysFor(other) === wanted);
    saveBindings({ ...bindings, ...Object.fromEntries(robbed.map(({ id }) => [id, ''])), [command.id]: wanted });
    const loss = robbed.map(({ label }) => ` “${label}” had that key, and now has none.`).join('');
    setRemark(`“${command.label}” now has ${wanted ? keysLabel(wanted) : 'no key'}.${loss}`);
  };
  const choose = ({ id }: Listed): void => {
    setAsking(id);
    setRemark('Press the new key. Backspace takes the key away, and Escape leaves it as it is.');
  };
  const typing = TYPING_KEYS.filter(({ label, keys }) => fits(label, keys));
  return (
    <Stack spacing={1} sx={{ height: '100%', minHeight: 0 }}>
      <Stack direction="row" spacing={2} sx={{ pt: 1, alignItems: 'center' }}>
        <TextField
          autoFocus={autoFocus}
          label="Command or key"
          value={words}
          onChange={({ target }) => setWords(target.value)}
        />
        <Typography role="status" color="textSecondary" sx={{ flex: 1 }}>
          {remark}
        </Typography>
        <Button disabled={Object.keys(bindings).length === 0} onClick={() => saveBindings({})}>
          Reset all keys
        </Button>
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
        <Box sx={{ columns: '380px', columnGap: 4, section: { breakInside: 'avoid', pb: 2 }, h3: { px: 1, pb: 0.5 } }}>
          {typing.length > 0 && (
            <section>
              <Typography variant="h3">Typing in the MARC view</Typography>
              {typing.map(({ keys, label }) => (
                <Box key={keys} sx={ROW}>
                  {label}
                  <KeyHint keys={keys} />
                </Box>
              ))}
            </section>
          )}
          {Object.entries(groups).map(([title, commands]) => {
            const shown = commands.filter((command) => command.id === asking || fits(command.label, keysFor(command)));
            return (
              shown.length > 0 && (
                <section key={title}>
                  <Typography variant="h3">{title}</Typography>
                  {shown.map((command) => {
                    const keys = asking === command.id ? 'Press a key…' : keysFor(command);
                    return (
                      <ButtonBase
                        key={command.id}
                        onClick={() => choose(command)}
                        onKeyDown={(event) => capture(command, event)}
                        onBlur={() => setAsking(undefined)}
                        sx={{
                          ...ROW,
                          font: 'inherit',
                          textAlign: 'left',
                          borderRadius: 1,
                          '&:hover': { bgcolor: 'action.hover' },
                        }}
                      >
                        {command.label}
                        {keys && <KeyHint keys={keys} />}
                      </ButtonBase>
                    );
                  })}
                </section>
              )
            );
          })}
        </Box>
      </Box>
    </Stack>
  );
}
