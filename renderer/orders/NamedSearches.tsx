import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import { Button, ListSubheader, Menu, MenuItem, TextField } from '@mui/material';
import { type ReactElement, useEffect, useState } from 'react';
import { FormDialog } from '#renderer/parts/FormDialog.tsx';
import { attempt } from '#renderer/shell/notices.ts';
import { changeSetting, saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { describeFilters, type Filters, type View } from '#shared/orders/filters.ts';
import { orderSearchesSetting } from '#shared/orders/settings.ts';

const RECENT = 8;
/** Filters that stood this long were a search, and not a stage in typing one. */
const SETTLED_MS = 2000;

interface Props {
  view: View;
  filters: Filters;
  onChoose(filters: Filters): void;
}

/** The searches that were given names, and those made since the view was opened. */
export function NamedSearches({ view, filters, onChoose }: Props): ReactElement {
  const all = useSetting(orderSearchesSetting);
  const [anchor, setAnchor] = useState<HTMLElement>();
  const [name, setName] = useState<string>();
  const [recent, setRecent] = useState<Filters[]>([]);
  const described = describeFilters(filters);
  useEffect(() => {
    if (!described) return undefined;
    const others = (list: Filters[]): Filters[] => list.filter((each) => describeFilters(each) !== described);
    const timer = setTimeout(() => setRecent((list) => [filters, ...others(list)].slice(0, RECENT)), SETTLED_MS);
    return () => clearTimeout(timer);
  }, [filters, described]);
  const named = all.filter((search) => search.view === view);
  const current = named.find((search) => describeFilters(search.filters) === described);
  const without = (unwanted: string): typeof all =>
    all.filter((search) => search.view !== view || search.name !== unwanted);
  const item = (key: string, label: string, run: () => unknown, disabled = false): ReactElement => (
    <MenuItem
      key={key}
      disabled={disabled}
      onClick={() => {
        setAnchor(undefined);
        void attempt(run);
      }}
    >
      {key === 'forget' && <DeleteIcon fontSize="small" sx={{ mr: 1 }} />}
      <bdi>{label}</bdi>
    </MenuItem>
  );
  const heading = (text: string): ReactElement => <ListSubheader sx={{ lineHeight: 2 }}>{text}</ListSubheader>;
  const wanted = name?.trim() ?? '';
  return (
    <>
      <Button aria-haspopup="menu" onClick={({ currentTarget }) => setAnchor(currentTarget)}>
        Named searches
      </Button>
      <Menu open={anchor !== undefined} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {item('name', 'Name this search…', () => setName(current?.name ?? ''), !described)}
        {current &&
          item('forget', `Forget the name “${current.name}”`, () =>
            changeSetting(orderSearchesSetting, without(current.name), `Forgot the name “${current.name}”.`),
          )}
        {named.length > 0 && heading('Named')}
        {named.map((search) => item(`named ${search.name}`, search.name, () => onChoose(search.filters)))}
        {recent.length > 0 && heading('Recent')}
        {recent.map((each, at) => item(`recent ${at}`, describeFilters(each), () => onChoose(each)))}
      </Menu>
      {name !== undefined && (
        <FormDialog
          title="Name this search"
          action={named.some((search) => search.name === wanted) ? 'Replace' : 'Save'}
          maxWidth="xs"
          ready={wanted !== ''}
          onSubmit={() => saveSetting(orderSearchesSetting, [...without(wanted), { name: wanted, view, filters }])}
          onClose={() => setName(undefined)}
        >
          <TextField
            label="Name"
            autoFocus
            fullWidth
            helperText={described}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        </FormDialog>
      )}
    </>
  );
}
