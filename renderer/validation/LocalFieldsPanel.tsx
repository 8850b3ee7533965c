import AddIcon from '@mui/icons-material/Add';
import { Alert, Button, Stack, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { notify } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { Failure } from '#shared/api/failure.ts';
import type { LocalField } from '#shared/marc/definitions/local.ts';
import { localFieldsSetting } from '#shared/marc/validation/settings.ts';
import { formatLabel, LocalFieldForm } from './LocalFieldForm.tsx';
import { saveValidationSetting } from './options.ts';

const NEW_FIELD: LocalField = {
  schema: 'marc21',
  kind: 'bib',
  tag: '',
  label: '',
  help: '',
  repeatable: true,
  required: false,
  ind1: '',
  ind2: '',
  subfields: [],
};

async function store(fields: LocalField[]): Promise<void> {
  const complaint = localFieldsSetting.schema.safeParse(fields).error?.issues[0]?.message;
  if (complaint) throw new Failure('usage', complaint);
  await saveValidationSetting(
    localFieldsSetting,
    fields.toSorted((a, b) => a.tag.localeCompare(b.tag)),
  );
}

export function LocalFieldsPanel(): ReactElement {
  const fields = useSetting(localFieldsSetting);
  const [editing, setEditing] = useState<LocalField>();
  // The form gives the focus back when it closes.
  const [hasEdited, setHasEdited] = useState(false);
  const [removed, setRemoved] = useState<LocalField>();
  const others = (field: LocalField): LocalField[] =>
    fields.filter(({ schema, kind, tag }) => schema !== field.schema || kind !== field.kind || tag !== field.tag);
  const close = (): void => {
    setEditing(undefined);
    setHasEdited(true);
  };
  const save = async (old: LocalField, field: LocalField): Promise<void> => {
    await store([...others(old), field]);
    notify({ message: `Saved the definition of ${field.tag}.` });
    close();
  };
  const undo = removed && (
    <WorkButton color="inherit" work={() => store([...fields, removed]).then(() => setRemoved(undefined))}>
      Undo
    </WorkButton>
  );
  return (
    <Stack spacing={2} sx={{ maxWidth: 820 }}>
      <Typography color="textSecondary">
        Local fields, such as 9XX and X9X, are never checked until you define them here. A field that you define gets
        help and completion in the editor, and is held to your definition.
      </Typography>
      {editing ? (
        <LocalFieldForm initial={editing} onSave={(field) => save(editing, field)} onCancel={close} />
      ) : (
        <>
          {removed && (
            <Alert severity="info" action={undo}>
              Removed the definition of {removed.tag}. No record was changed.
            </Alert>
          )}
          {fields.length > 0 && (
            <Table aria-label="Local fields">
              <TableHead>
                <TableRow>
                  {['Tag', 'Name', 'In records of', 'Subfields', 'Actions'].map((heading) => (
                    <TableCell key={heading}>{heading}</TableCell>
                  ))}
                </TableRow>
              </TableHead>
              <TableBody>
                {fields.map((field, at) => (
                  <TableRow key={at}>
                    <TableCell sx={{ fontFamily: CODE_FONT, color: 'marc.tag' }}>{field.tag}</TableCell>
                    <TableCell>
                      {field.label}
                      {field.required && ' (required)'}
                    </TableCell>
                    <TableCell>{formatLabel(field)}</TableCell>
                    <TableCell>{field.subfields.map(({ code }) => `$${code}`).join(' ') || 'None listed'}</TableCell>
                    <TableCell sx={{ py: 0, px: 0, whiteSpace: 'nowrap' }}>
                      <Button aria-label={`Edit ${field.tag}`} onClick={() => setEditing(field)}>
                        Edit
                      </Button>
                      <WorkButton
                        aria-label={`Remove ${field.tag}`}
                        work={() => store(others(field)).then(() => setRemoved(field))}
                      >
                        Remove
                      </WorkButton>
                    </TableCell>
                  </TableRow>
                ))}
              </TableBody>
            </Table>
          )}
          <Button
            variant="outlined"
            autoFocus={hasEdited}
            startIcon={<AddIcon />}
            sx={{ alignSelf: 'flex-start' }}
            onClick={() => setEditing(NEW_FIELD)}
          >
            Define a field
          </Button>
        </>
      )}
    </Stack>
  );
}
