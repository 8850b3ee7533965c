import { Alert, Button, MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { openRecord } from '#renderer/shell/tabs.ts';
import { lookupApi, type QueueLine } from '#shared/api/lookup.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { hitMerits } from '#shared/lookup/summary.ts';
import { HitPreview } from './HitPreview.tsx';

interface Props {
  line: QueueLine;
  onChoose(chosen: number): void;
  /** Opens the record that was found, or a new one with the ISBN. */
  onEdit(): void;
  onRemove(): void;
}

/** What is known of one scanned ISBN. */
export function QueuedRecord({ line, onChoose, onEdit, onRemove }: Props): ReactElement {
  const { isbn, state, note, heldId, chosen, doubtful } = line;
  const queued = useApi(lookupApi.queued, { isbn }, { enabled: state === 'found' });
  const remove = <Button onClick={onRemove}>Take off the list</Button>;
  if (state !== 'found') {
    return (
      <EmptyState
        title={state === 'missing' ? `No target has ${isbn}` : `${isbn} is waiting`}
        text={
          heldId
            ? 'The catalog has this ISBN already.'
            : (note ?? (state === 'waiting' && 'Look it up when there is a network.'))
        }
      >
        {heldId ? (
          <Button onClick={() => openRecord(heldId)}>Open that record</Button>
        ) : (
          <Button onClick={onEdit}>Catalog it yourself</Button>
        )}
        {remove}
      </EmptyState>
    );
  }
  const actions = (
    <>
      {remove}
      <Button variant="outlined" onClick={onEdit}>
        Take into the editor
      </Button>
    </>
  );
  return (
    <Answer of={queued}>
      {(found) => {
        const hit = found?.hits[chosen];
        return (
          hit && (
            <HitPreview hit={hit} from={note} heldId={heldId} actions={actions}>
              {found.hits.length > 1 && (
                <TextField
                  select
                  label={`Which of the ${found.hits.length} records`}
                  value={chosen}
                  onChange={({ target }) => onChoose(Number(target.value))}
                >
                  {found.hits.map(({ entry }, at) => (
                    <MenuItem key={at} value={at}>
                      <bdi>{titleOf(entry).slice(0, 50)}</bdi>
                      {hitMerits(entry).map((merit) => ` · ${merit}`)}
                    </MenuItem>
                  ))}
                </TextField>
              )}
              {doubtful && (
                <Alert
                  severity="warning"
                  action={
                    <Button color="inherit" onClick={() => onChoose(chosen)}>
                      Use it anyway
                    </Button>
                  }
                >
                  {isbn} is not this record’s own ISBN. It may be another edition.
                </Alert>
              )}
            </HitPreview>
          )
        );
      }}
    </Answer>
  );
}
