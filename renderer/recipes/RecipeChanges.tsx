import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Box, Stack, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { controlValue } from '#shared/marc/record.ts';
import type { RecordChange } from '#shared/recipes/change.ts';
import { EditedFields } from './EditedFields.tsx';

interface Props {
  /** One page of them: the caller pages. */
  changes: readonly RecordChange[];
  /** Shows the fields that stay the same too. */
  whole?: boolean;
  /** Controls at the end of a record's heading. */
  actions?(change: RecordChange): ReactNode;
}

/** Before and after, for each record that a recipe would change. */
export function RecipeChanges({ changes, whole, actions }: Props): ReactElement {
  return (
    <Box component="ul" aria-label="Changes" sx={{ listStyle: 'none', m: 0, p: 0 }}>
      {changes.map((change) => (
        <Box component="li" key={change.id} sx={{ px: 2, pt: 0.75, pb: 1.25, borderBottom: 1, borderColor: 'divider' }}>
          <Stack direction="row" spacing={1} sx={{ alignItems: 'center', minHeight: 30 }}>
            <Typography variant="h3" noWrap>
              <bdi>{change.title}</bdi>
            </Typography>
            <Typography variant="body2" color="textSecondary" sx={{ flex: 1, whiteSpace: 'nowrap' }}>
              <bdi>{controlValue(change.before, '001')?.slice(0, 30)}</bdi>
            </Typography>
            {actions?.(change)}
          </Stack>
          <EditedFields change={change} whole={whole} />
          {change.warnings?.map((warning) => (
            <Stack key={warning} direction="row" spacing={0.75} sx={{ pt: 0.5, color: 'warning.main' }}>
              <WarningIcon fontSize="small" titleAccess="Warning" />
              <Typography variant="body2">{warning}</Typography>
            </Stack>
          ))}
        </Box>
      ))}
    </Box>
  );
}
