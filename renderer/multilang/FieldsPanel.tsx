import AddIcon from '@mui/icons-material/Add';
import { Button, List, ListItem, ListItemText, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { notify } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import type { MultilangField } from '#shared/multilang/field.ts';
import { multilangFieldsSetting } from '#shared/multilang/settings.ts';
import { FieldForm } from './FieldForm.tsx';

/** Library systems keep their copies and orders in the other local tags. */
const LIKELY_TAGS = Array.from({ length: 18 }, (_, at) => String(971 + at));

function blankBeside(fields: readonly MultilangField[]): MultilangField {
  const tag = LIKELY_TAGS.find((each) => !fields.some((field) => field.tag === each)) ?? '';
  return {
    name: '',
    label: '',
    tag,
    multiple: true,
    languageLabel: 'Language',
    parts: [{ code: 'a', label: '', long: false }],
  };
}

export function FieldsPanel(): ReactElement {
  const fields = useSetting(multilangFieldsSetting);
  const [edited, setEdited] = useState<MultilangField>();
  const at = fields.findIndex(({ name }) => name === edited?.name);
  const save = async (field: MultilangField): Promise<void> => {
    await saveSetting(multilangFieldsSetting, at < 0 ? [...fields, field] : fields.with(at, field));
    setEdited(undefined);
  };
  const remove = async (field: MultilangField): Promise<void> => {
    await saveSetting(
      multilangFieldsSetting,
      fields.filter((each) => each !== field),
    );
    setEdited(field);
    notify({ message: `“${field.label}” is removed, and records keep their values. “Save the field” brings it back.` });
  };
  return (
    <Stack spacing={1.5} sx={{ maxWidth: 680 }}>
      <Typography color="textSecondary">
        A field of your own whose values each have a language, such as a reading tip, or a question and its answer. It
        appears in the form and the display of every title, and is searched by its prefix.
      </Typography>
      {fields.length > 0 && (
        <List disablePadding aria-label="Multilang fields">
          {fields.map((field) => (
            <ListItem key={field.name} divider disableGutters>
              <ListItemText
                primary={field.label}
                secondary={`${field.parts.map(({ label }) => label).join(', ')} · ${field.multiple ? 'several values' : 'one value'} · search ${field.name}: · MARC ${field.tag}`}
              />
              <Button aria-label={`Edit ${field.label}`} onClick={() => setEdited(field)}>
                Edit
              </Button>
              <WorkButton aria-label={`Remove ${field.label}`} work={() => remove(field)}>
                Remove
              </WorkButton>
            </ListItem>
          ))}
        </List>
      )}
      {edited ? (
        <FieldForm
          key={`${edited.tag} ${at}`}
          field={edited}
          isNew={at < 0}
          onSave={save}
          onCancel={() => setEdited(undefined)}
        />
      ) : (
        <Button
          variant="outlined"
          startIcon={<AddIcon />}
          onClick={() => setEdited(blankBeside(fields))}
          sx={{ alignSelf: 'start' }}
        >
          Add a field
        </Button>
      )}
    </Stack>
  );
}
