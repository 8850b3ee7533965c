import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import {
  Alert,
  Button,
  IconButton,
  InputBase,
  Stack,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  TextField,
} from '@mui/material';
import { type FormEvent, type ReactElement, useRef, useState } from 'react';
import { call, useApi } from '#renderer/shell/api.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { counted } from '#shared/catalog/count.ts';
import { LIST_SETTINGS, type ListedCode, type ListName } from '#shared/copies/lists.ts';

let edits: Promise<unknown> = Promise.resolve();

/** Each edit starts from the list that the one before it left, however quickly they follow. */
function editList(list: ListName, edit: (codes: ListedCode[]) => ListedCode[]): void {
  const setting = LIST_SETTINGS[list];
  edits = edits.then(() =>
    attempt(async () => {
      const [stored] = await call(catalogApi.settings, { key: setting.key });
      await saveSetting(setting, edit(stored?.value as ListedCode[]));
    }),
  );
}

export function CodeList({ list, label }: { list: ListName; label: string }): ReactElement {
  const codes = useSetting(LIST_SETTINGS[list]);
  const inUse = useApi(copiesApi.codesInUse, {}).data?.[list] ?? [];
  const [fresh, setFresh] = useState({ code: '', name: '' });
  const [removed, setRemoved] = useState<ListedCode>();
  const codeBox = useRef<HTMLInputElement>(null);
  const isListed = (code: string): boolean => codes.some((listed) => listed.code === code);
  const unlisted = inUse.filter(({ code }) => !isListed(code));
  const append = (more: ListedCode[]): void =>
    editList(list, (all) => [...all, ...more.filter(({ code }) => !all.some((listed) => listed.code === code))]);
  const add = (event: FormEvent): void => {
    event.preventDefault();
    append([{ ...fresh, code: fresh.code.trim() }]);
    setFresh({ code: '', name: '' });
    codeBox.current?.focus();
  };
  const repeated = isListed(fresh.code.trim());
  return (
    <Stack spacing={1.5}>
      {unlisted.length > 0 && (
        <Alert
          severity="info"
          action={
            <Button onClick={() => append(unlisted.map(({ code }) => ({ code, name: '' })))}>Add to the list</Button>
          }
        >
          Copies have {counted(unlisted.length, 'code that is', 'codes that are')} not listed:{' '}
          <bdi>
            {unlisted
              .slice(0, 12)
              .map(({ code }) => code)
              .join(', ')}
          </bdi>
          {unlisted.length > 12 && '…'}
        </Alert>
      )}
      <Stack component="form" direction="row" spacing={1} onSubmit={add} sx={{ alignItems: 'start' }}>
        <TextField
          label="Code"
          inputRef={codeBox}
          value={fresh.code}
          error={repeated}
          helperText={repeated && 'Already listed.'}
          sx={{ width: 160 }}
          onChange={({ target }) => setFresh({ ...fresh, code: target.value })}
        />
        <TextField
          label="Name"
          value={fresh.name}
          sx={{ flex: 1 }}
          onChange={({ target }) => setFresh({ ...fresh, name: target.value })}
        />
        <Button type="submit" variant="outlined" size="medium" disabled={!fresh.code.trim() || repeated}>
          Add
        </Button>
      </Stack>
      {removed && !isListed(removed.code) && (
        <Alert severity="success" action={<Button onClick={() => append([removed])}>Undo</Button>}>
          <bdi>{removed.code}</bdi> was taken off the list. Copies that have it keep it.
        </Alert>
      )}
      {codes.length > 0 && (
        <Table aria-label={label} sx={{ td: { py: 0.25 } }}>
          <TableHead>
            <TableRow>
              <TableCell width={168}>Code</TableCell>
              <TableCell>Name</TableCell>
              <TableCell align="right">Copies</TableCell>
              <td width={40} />
            </TableRow>
          </TableHead>
          <TableBody>
            {codes.map(({ code, name }) => (
              <TableRow key={code} hover>
                <TableCell>
                  <bdi>{code}</bdi>
                </TableCell>
                <TableCell>
                  <InputBase
                    fullWidth
                    defaultValue={name}
                    placeholder="Give it a name"
                    inputProps={{ 'aria-label': `Name of ${code}`, dir: 'auto' }}
                    onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
                    onBlur={({ target: { value } }) =>
                      value !== name &&
                      editList(list, (all) => all.map((each) => (each.code === code ? { code, name: value } : each)))
                    }
                  />
                </TableCell>
                <TableCell align="right">
                  {(inUse.find((used) => used.code === code)?.count ?? 0).toLocaleString('en-US')}
                </TableCell>
                <TableCell padding="none">
                  <IconButton
                    aria-label={`Remove ${code}`}
                    onClick={() => {
                      setRemoved({ code, name });
                      editList(list, (all) => all.filter((each) => each.code !== code));
                    }}
                  >
                    <DeleteIcon fontSize="small" />
                  </IconButton>
                </TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
      )}
    </Stack>
  );
}
