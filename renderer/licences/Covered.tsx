import { Box, Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Pager } from '#renderer/parts/Pager.tsx';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import { RecordPicker } from '#renderer/parts/RecordPicker.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { licencesApi } from '#shared/api/licences.ts';
import { linkLicence } from './actions.ts';
import { Detach } from './LicenceList.tsx';

const PAGE = 25;

/** The titles and holdings that a licence covers. */
export function Covered({ id }: { id: number }): ReactElement {
  const [offset, setOffset] = useState(0);
  const [picking, setPicking] = useState(false);
  const { total = 0, records = [] } =
    useApi(licencesApi.covered, { id, offset, limit: PAGE }, { keepPrevious: true }).data ?? {};
  const close = (): void => setPicking(false);
  return (
    <Box component="section" aria-label="Covers" sx={{ mt: 1 }}>
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between' }}>
        <Typography variant="h3">Covers ({total.toLocaleString('en-US')})</Typography>
        <Button onClick={() => setPicking(true)}>Attach to a title…</Button>
      </Stack>
      {records.map((record) => (
        <Stack
          key={record.id}
          direction="row"
          sx={{ alignItems: 'center', justifyContent: 'space-between', borderTop: 1, borderColor: 'divider' }}
        >
          <RecordLink id={record.id}>{record.name}</RecordLink>
          <Detach licence={id} record={record.id} label={`Detach from ${record.name}`} />
        </Stack>
      ))}
      <Pager offset={offset} size={PAGE} more={offset + PAGE < total} onMove={setOffset} />
      {picking && (
        <Dialog open onClose={close} fullWidth>
          <DialogTitle>Attach the licence to a title</DialogTitle>
          <DialogContent sx={{ height: 380 }}>
            <RecordPicker
              type="bib"
              label="Title, author, ISBN or ISSN"
              none="No title has these words."
              onPick={(hit) => attempt(() => linkLicence(id, { ids: [hit.id] }).then(close))}
            />
          </DialogContent>
          <DialogActions>
            <Typography variant="body2" color="textSecondary" sx={{ flex: 1, pl: 2 }}>
              For many titles or holdings at once, find them in Search and choose Licence.
            </Typography>
            <Button onClick={close}>Cancel</Button>
          </DialogActions>
        </Dialog>
      )}
    </Box>
  );
}
