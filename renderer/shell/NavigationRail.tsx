import { Box, ButtonBase } from '@mui/material';
import type { ReactElement } from 'react';
import { useCommands } from './commands.ts';
import type { Screen } from './contract.ts';
import { contributed } from './contributions.ts';
import { activeKey, openScreen, useTabs } from './tabs.ts';

type Navigation = NonNullable<Screen['navigation']>;

/** Sections from this order on sit at the foot of the rail. */
const FOOT_ORDER = 90;
const always = (): boolean => true;

export function NavigationRail(): ReactElement {
  const sections = contributed('screens')
    .flatMap(({ id, navigation }) => (navigation ? [{ id, ...navigation }] : []))
    .sort((a, b) => a.order - b.order);
  const section = (props: Navigation & { id: string }): ReactElement => <Section key={props.id} {...props} />;
  return (
    <Box
      component="nav"
      aria-label="Sections"
      sx={{
        gridArea: 'rail',
        display: 'flex',
        flexDirection: 'column',
        gap: 0.25,
        p: 0.5,
        borderRight: 1,
        borderColor: 'divider',
        overflowY: 'auto',
      }}
    >
      {sections.filter(({ order }) => order < FOOT_ORDER).map(section)}
      <Box sx={{ flex: 1 }} />
      {sections.filter(({ order }) => order >= FOOT_ORDER).map(section)}
    </Box>
  );
}

function Section({ id, label, Icon, keys, useVisible = always }: Navigation & { id: string }): ReactElement | null {
  const visible = useVisible();
  const current = useTabs((tabs) => activeKey(tabs) === id);
  useCommands([{ id: `go.${id}`, label: `Go to ${label}`, keys, run: () => openScreen(id) }], visible);
  if (!visible) return null;
  return (
    <ButtonBase
      aria-current={current ? 'page' : undefined}
      onClick={() => openScreen(id)}
      sx={{
        flexDirection: 'column',
        flexShrink: 0,
        width: 70,
        py: 0.75,
        borderRadius: 1,
        font: 'inherit',
        fontSize: 11.5,
        fontWeight: current ? 600 : 400,
        color: current ? 'primary.main' : 'text.secondary',
        bgcolor: current ? 'action.selected' : undefined,
        '&:hover': { bgcolor: 'action.hover' },
      }}
    >
      <Icon />
      {label}
    </ButtonBase>
  );
}
