import { Box, Tab, Tabs } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  label: string;
  choices: readonly { id: string; label: string }[];
  chosen: string;
  onChoose(id: string): void;
  children: ReactNode;
}

/** A list of panels on the left, and the chosen one on the right. */
export function SideList({ label, choices, chosen, onChoose, children }: Props): ReactElement {
  return (
    <Box sx={{ height: '100%', display: 'grid', gridTemplate: 'minmax(0, 1fr) / 200px minmax(0, 1fr)' }}>
      <Tabs
        aria-label={label}
        orientation="vertical"
        variant="scrollable"
        scrollButtons={false}
        selectionFollowsFocus
        value={chosen}
        onChange={(_, id: string) => onChoose(id)}
        sx={{ py: 1, borderRight: 1, borderColor: 'divider' }}
      >
        {choices.map(({ id, label }) => (
          <Tab
            key={id}
            value={id}
            label={label}
            sx={{
              alignItems: 'flex-start',
              textAlign: 'left',
              px: 2,
              fontWeight: 400,
              '&.Mui-selected': { fontWeight: 600, bgcolor: 'action.hover' },
            }}
          />
        ))}
      </Tabs>
      {children}
    </Box>
  );
}
