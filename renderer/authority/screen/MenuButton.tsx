import MoreIcon from '@mui/icons-material/ArrowDropDown';
import { Button, Menu, MenuItem } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { attempt } from '#renderer/shell/notices.ts';

export function MenuButton({
  label,
  items,
}: {
  label: string;
  items: { label: string; run(): unknown }[];
}): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const pick = (run: () => unknown): void => {
    setAnchor(undefined);
    void attempt(run);
  };
  return (
    <>
      <Button
        aria-haspopup="menu"
        endIcon={<MoreIcon />}
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
        sx={{ '.MuiButton-endIcon': { ml: 0 } }}
      >
        {label}
      </Button>
      <Menu open={anchor !== undefined} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {items.map((item) => (
          <MenuItem key={item.label} onClick={() => pick(item.run)}>
            {item.label}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
