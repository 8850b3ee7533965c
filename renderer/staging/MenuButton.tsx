import OpenIcon from '@mui/icons-material/ArrowDropDown';
import { Button, Menu, MenuItem } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { Command } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';

/** A button that offers commands. It is disabled while there are none. */
export function MenuButton({ label, commands }: { label: string; commands: readonly Command[] }): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const choose = ({ run }: Command): void => {
    setAnchor(undefined);
    void attempt(run);
  };
  return (
    <>
      <Button
        aria-haspopup="menu"
        disabled={commands.length === 0}
        endIcon={<OpenIcon />}
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
      >
        {label}
      </Button>
      <Menu open={anchor !== undefined} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {commands.map((command) => (
          <MenuItem key={command.id} onClick={() => choose(command)}>
            {command.label}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
