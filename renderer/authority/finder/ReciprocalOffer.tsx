import { Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { FieldText } from '#renderer/parts/FieldText.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call } from '#renderer/shell/api.ts';
import type { EditorDraft } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { RECIPROCALS, RELATION_LABELS, type Relation, readAuthority } from '#shared/authority/authority.ts';
import { referenceTo } from '#shared/authority/fill.ts';
import { controlledHeadings } from '#shared/authority/heading.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';

export interface Offer {
  target: StoredEntry;
  /** What the target is to the record in hand. */
  relation: Relation;
}

/** Whether the target has no see-also back to the record in hand. */
export function needsReciprocal(entry: Entry, target: Entry): boolean {
  const key = readAuthority(entry)?.preferred.key;
  return key !== undefined && !controlledHeadings(target).some((heading) => heading.key === key);
}

export function ReciprocalOffer({
  draft,
  offer: { target, relation },
}: {
  draft: EditorDraft;
  offer: Offer;
}): ReactElement {
  const back = RECIPROCALS[relation];
  const field = referenceTo(draft.entry, back);
  const add = async (): Promise<void> => {
    const id = await draft.save();
    if (id === undefined) return;
    const { change } = await call(authorityApi.refer, { id: target.id, target: id, relation: back });
    notify({ message: `Added the reciprocal reference to “${titleOf(target)}”.`, undo: change });
    draft.closePanel();
  };
  return (
    <Stack spacing={1.5} sx={{ p: 1.5 }}>
      <Typography variant="h3">Add the reciprocal reference?</Typography>
      <Typography>
        “<bdi>{titleOf(target)}</bdi>” has no reference back to this record. It would get this one (
        {RELATION_LABELS[back].toLowerCase()}):
      </Typography>
      {field && <FieldText field={field} />}
      {back === 'narrower' && (
        <Typography color="textSecondary">
          LCSH leaves narrower terms out. They are shown and searched either way.
        </Typography>
      )}
      <Stack direction="row" spacing={1}>
        <WorkButton autoFocus variant="contained" work={add}>
          Save and add it
        </WorkButton>
        <Button onClick={draft.closePanel}>No, leave it</Button>
      </Stack>
    </Stack>
  );
}
