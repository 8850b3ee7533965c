import DetachIcon from '@mui/icons-material/LinkOff';
import { Box, Button, IconButton, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { licencesApi } from '#shared/api/licences.ts';
import { SCHEMA_LABELS, type StoredEntry } from '#shared/catalog/entry.ts';
import { AttachDialog } from './AttachDialog.tsx';
import { linkLicence, useLicencesShown } from './actions.ts';

export function Detach({ licence, record, label }: { licence: number; record: number; label: string }): ReactElement {
  return (
    <IconButton
      aria-label={label}
      title="Detach"
      onClick={() => attempt(() => linkLicence(licence, { ids: [record] }, false))}
    >
      <DetachIcon fontSize="small" />
    </IconButton>
  );
}

/** The licences that cover a title, holdings or an item. */
export function LicenceList({ entry: { id, kind } }: { entry: StoredEntry }): ReactElement | null {
  const coverable = kind === 'bib' || kind === 'holdings';
  const shown = useLicencesShown() && (coverable || kind === 'item');
  const { data: licences = [] } = useApi(licencesApi.of, { id }, { enabled: shown });
  const [attaching, setAttaching] = useState(false);
  if (!shown || (!coverable && licences.length === 0)) return null;
  return (
    <Box component="section" aria-label="Licences" sx={{ mt: 1 }}>
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between', minHeight: 30 }}>
        <Typography variant="h3">Licences ({licences.length})</Typography>
        {coverable && <Button onClick={() => setAttaching(true)}>Attach a licence…</Button>}
      </Stack>
      {licences.map(({ id: licence, name, schema, about, inherited }) => (
        <Stack
          key={licence}
          direction="row"
          sx={{ alignItems: 'center', py: 0.5, borderTop: 1, borderColor: 'divider' }}
        >
          <Box sx={{ flex: 1, minWidth: 0 }}>
            <RecordLink id={licence}>{name}</RecordLink>
            <Typography variant="body2" color="textSecondary">
              <bdi>
                {[SCHEMA_LABELS[schema], about, inherited && 'Attached to the record above']
                  .filter(Boolean)
                  .join(' · ')}
              </bdi>
            </Typography>
          </Box>
          {!inherited && <Detach licence={licence} record={id} label={`Detach ${name}`} />}
        </Stack>
      ))}
      {attaching && (
        <AttachDialog
          scope={{ ids: [id] }}
          name={kind === 'bib' ? 'this title' : 'these holdings'}
          onClose={() => setAttaching(false)}
        />
      )}
    </Box>
  );
}
