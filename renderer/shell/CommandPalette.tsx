import { Box, Dialog, InputBase, List, ListItemButton, Typography } from '@mui/material';
import { type KeyboardEvent, type ReactElement, useState } from 'react';
import { create } from 'zustand';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { currentCommands, runCommand, useBindings } from './commands.ts';
import type { Command } from './contract.ts';

export const usePalette = create(() => ({ open: false }));

export function CommandPalette(): ReactElement | null {
  return usePalette().open ? <Palette /> : null;
}

function Palette(): ReactElement {
  const [text, setText] = useState('');
  const [at, setAt] = useState(0);
  const words = text.toLowerCase().split(' ');
  const commands = currentCommands(useBindings()).filter(
    ({ id, label }) => id !== 'palette' && words.every((word) => label.toLowerCase().includes(word)),
  );
  const close = (): void => usePalette.setState({ open: false });
  const choose = (command: Command | undefined): void => {
    if (!command) return;
    close();
    // After the dialog has given the focus back, so that the command acts where the user was.
    setTimeout(() => runCommand(command.id));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setAt((at + step + commands.length) % (commands.length || 1));
    else if (event.key === 'Enter') choose(commands[at]);
    else return;
    event.preventDefault();
  };
  return (
    <Dialog
      open
      onClose={close}
      fullWidth
      slotProps={{ paper: { 'aria-label': 'Commands', sx: { alignSelf: 'flex-start', mt: 10, maxHeight: 460 } } }}
    >
      <InputBase
        autoFocus
        placeholder="Type a command"
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setAt(0);
        }}
        onKeyDown={onKeyDown}
        inputProps={{
          role: 'combobox',
          'aria-label': 'Command',
          'aria-expanded': true,
          'aria-controls': 'palette-commands',
          'aria-activedescendant': commands[at] && `palette-${at}`,
        }}
        sx={{ px: 2, py: 1.25, fontSize: 15, borderBottom: 1, borderColor: 'divider' }}
      />
      <List id="palette-commands" role="listbox" aria-label="Commands" component="div" sx={{ overflow: 'auto' }}>
        {commands.map((command, index) => (
          <ListItemButton
            key={command.id}
            id={`palette-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === at}
            selected={index === at}
            ref={index === at ? (row) => void row?.scrollIntoView({ block: 'nearest' }) : undefined}
            onClick={() => choose(command)}
          >
            <Box sx={{ flex: 1 }}>{command.label}</Box>
            {command.keys && <KeyHint keys={command.keys} />}
          </ListItemButton>
        ))}
      </List>
      {commands.length === 0 && <Typography sx={{ px: 2, pb: 2 }}>No command has those words.</Typography>}
    </Dialog>
  );
}
