import LabelIcon from '@mui/icons-material/LabelOutlined';
import { Button, Divider, ListSubheader, Menu, MenuItem } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { ScopeActionProps } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { isCopyKind } from '#shared/copies/copy.ts';
import { copyMappingsSetting, withOwnMappings } from '#shared/copies/settings.ts';
import { convertCopyFields, openLabels } from './actions.ts';
import { ChangeDialog } from './ChangeDialog.tsx';

/** For the records that a search found, or those selected among them. */
export function CopyActions({ scope, kind }: ScopeActionProps): ReactElement | null {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const [changing, setChanging] = useState(false);
  const mappings = withOwnMappings(useSetting(copyMappingsSetting));
  if (kind !== 'bib' && !isCopyKind(kind)) return null;
  const item = (label: string, run: () => unknown): ReactElement => (
    <MenuItem
      key={label}
      onClick={() => {
        setAnchor(undefined);
        void attempt(run);
      }}
    >
      {label}
    </MenuItem>
  );
  return (
    <>
      <Button startIcon={<LabelIcon />} aria-haspopup="menu" onClick={({ currentTarget }) => setAnchor(currentTarget)}>
        Copies
      </Button>
      <Menu open={anchor !== undefined} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {item('Print labels', () => openLabels(scope))}
        {item('Print a shelf list', () => openLabels(scope, true))}
        {item('Change copies…', () => setChanging(true))}
        {kind === 'bib' && [
          <Divider key="divider" />,
          <ListSubheader key="heading" sx={{ lineHeight: 2 }}>
            Make copies from the fields of
          </ListSubheader>,
          ...mappings.map(({ ils, name }) => item(name, () => convertCopyFields(scope, ils))),
        ]}
      </Menu>
      {changing && <ChangeDialog selection={scope} onClose={() => setChanging(false)} />}
    </>
  );
}
