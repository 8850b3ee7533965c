import { Alert, Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import type { EditorDraft } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { openTab } from '#renderer/shell/tabs.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { counted } from '#shared/catalog/count.ts';
import { takeCopies } from '#shared/copies/copy-field.ts';
import { copyMapping } from '#shared/copies/mapping.ts';
import { recognizeCopyFields } from '#shared/copies/recognize.ts';
import { copyMappingsSetting, withOwnMappings } from '#shared/copies/settings.ts';
import { AddCopies } from './AddCopies.tsx';
import { convertCopyFields } from './actions.ts';
import { CopyList } from './CopyList.tsx';

/** Beside the editor of a title or of MARC holdings. */
export function CopiesPanel({ draft }: { draft: EditorDraft }): ReactElement {
  const { id, entry } = draft;
  const under = useApi(copiesApi.under, { id: id ?? 0, offset: 0, limit: 50 }, { enabled: id !== undefined }).data;
  const saved = async (): Promise<number | undefined> => id ?? draft.save();
  const addHoldings = async (): Promise<void> => {
    const titleId = await saved();
    if (titleId)
      openTab({
        key: `holdings-of-${titleId}-${Date.now()}`,
        screen: 'copy',
        title: 'New holdings',
        params: { titleId },
      });
  };
  return (
    <Stack spacing={2} sx={{ p: 1.5, pt: 2 }}>
      {entry.kind === 'bib' && <EmbeddedCopies draft={draft} />}
      <AddCopies
        parent={entry}
        parentId={saved}
        model={under?.rows.toSorted((a, b) => b.id - a.id)[0]?.values}
        autoFocus
      />
      {id === undefined ? (
        <Typography color="textSecondary">Adding a copy saves the record.</Typography>
      ) : (
        <CopyList parentId={id} editable empty={<Typography color="textSecondary">No copies yet.</Typography>} />
      )}
      {entry.kind === 'bib' && (
        <Button sx={{ alignSelf: 'start' }} onClick={() => attempt(addHoldings)}>
          Add holdings, for a serial or an online title
        </Button>
      )}
    </Stack>
  );
}

/** A record that was imported as it stood still has its ILS's copy fields in it. */
function EmbeddedCopies({ draft }: { draft: EditorDraft }): ReactElement | null {
  const mappings = withOwnMappings(useSetting(copyMappingsSetting));
  const ils = recognizeCopyFields(draft.entry.record);
  if (!ils) return null;
  const mapping = copyMapping(ils, mappings);
  const { length } = takeCopies(draft.entry.record, mapping).copies;
  const convert = async (): Promise<void> => {
    const id = await draft.save();
    if (id) await convertCopyFields({ ids: [id] }, ils);
  };
  if (length === 0) return null;
  return (
    <Alert severity="info" icon={false}>
      This record has {counted(length, 'copy field')} ({mapping.name}).
      <WorkButton work={convert} sx={{ display: 'flex', ml: -0.5 }}>
        Save, and make {length === 1 ? 'it a copy' : 'them copies'}
      </WorkButton>
    </Alert>
  );
}
