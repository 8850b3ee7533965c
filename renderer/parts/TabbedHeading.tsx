import { Stack, Tab, Tabs, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';

interface Props<Id> {
  title: string;
  views: readonly { id: Id; label: string }[];
  chosen: Id;
  onChoose(id: Id): void;
  /** The screen's actions. */
  children?: ReactNode;
}

/** The heading of a screen that has several views. */
export function TabbedHeading<Id extends string>({
  title,
  views,
  chosen,
  onChoose,
  children,
}: Props<Id>): ReactElement {
  return (
    <Stack direction="row" spacing={3} sx={{ alignItems: 'center', px: 2.5, borderBottom: 1, borderColor: 'divider' }}>
      <Typography variant="h1">{title}</Typography>
      <Tabs aria-label={title} value={chosen} onChange={(_, id: Id) => onChoose(id)} sx={{ flex: 1 }}>
        {views.map(({ id, label }) => (
          <Tab key={id} value={id} label={label} sx={{ minHeight: 48 }} />
        ))}
      </Tabs>
      {children}
    </Stack>
  );
}
