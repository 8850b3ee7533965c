import SampleIcon from '@mui/icons-material/AutoStoriesOutlined';
import EditIcon from '@mui/icons-material/EditNoteOutlined';
import UploadIcon from '@mui/icons-material/FileUploadOutlined';
import { Card, CardActionArea, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { runCommand } from './commands.ts';

const STEPS = [
  {
    command: 'import',
    Icon: UploadIcon,
    title: 'Import a file',
    text: 'MARC records or a spreadsheet of your books. You can also drop a file anywhere on this window.',
  },
  {
    command: 'record.new',
    Icon: EditIcon,
    title: 'Catalog a book',
    text: 'Start from a plain form. You need not know MARC.',
  },
  {
    command: 'catalog.sample',
    Icon: SampleIcon,
    title: 'Try the sample',
    text: 'Look around a small catalog of books, music, maps and films. Yours stays as it is.',
  },
];

/** What an empty catalog shows. */
export function Welcome(): ReactElement {
  return (
    <Stack spacing={1} sx={{ height: '100%', alignItems: 'center', justifyContent: 'center', p: 3, pb: 10 }}>
      <Typography variant="h1">This catalog is empty</Typography>
      <Typography color="textSecondary">Everything stays on this computer, and every change can be undone.</Typography>
      <Stack direction="row" spacing={2} sx={{ pt: 3 }}>
        {STEPS.map(({ command, Icon, title, text }) => (
          <Card key={command} variant="outlined" sx={{ width: 250 }}>
            <CardActionArea
              onClick={() => runCommand(command)}
              sx={{ height: '100%', p: 2.5, display: 'grid', gap: 1, alignContent: 'start', justifyContent: 'stretch' }}
            >
              <Icon color="primary" fontSize="large" />
              <Typography variant="h2" component="span">
                {title}
              </Typography>
              <Typography color="textSecondary" component="span">
                {text}
              </Typography>
            </CardActionArea>
          </Card>
        ))}
      </Stack>
    </Stack>
  );
}
