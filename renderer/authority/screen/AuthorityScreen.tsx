import PreviousIcon from '@mui/icons-material/ChevronLeft';
import NextIcon from '@mui/icons-material/ChevronRight';
import AuthorityIcon from '@mui/icons-material/VerifiedOutlined';
import { Alert, Box, Button, IconButton, MenuItem, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { openTemplate } from '#renderer/editor/open.ts';
import { Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { useCatalogStatus } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { useFocusOnShow } from '#renderer/shell/focus.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { openRecord, openScreen } from '#renderer/shell/tabs.ts';
import { showUnusedAuthoritiesSetting } from '#shared/authority/settings.ts';
import { counted } from '#shared/catalog/count.ts';
import { TEMPLATES } from '#shared/editor/templates.ts';
import { OptionList, useOptions } from '../OptionList.tsx';
import { type AuthorityParams, openFlips } from '../open.ts';
import { AuthorityView } from './AuthorityView.tsx';
import { MenuButton } from './MenuButton.tsx';
import { type Asked, INDEXES, type Listing, type Row, useListing } from './useListing.ts';

const START: Asked = { index: 'heading', text: '', showAll: false, offset: 0 };
const NEW_AUTHORITIES = TEMPLATES.filter(({ kind }) => kind === 'authority').map((template) => ({
  label: template.name,
  run: () => openTemplate(template),
}));

function askedBy({ authority, text = '' }: AuthorityParams): Asked {
  return { ...START, text, index: authority === undefined ? 'heading' : 'browse' };
}

export function AuthorityScreen({ tab, active }: ScreenProps): ReactElement {
  const params: AuthorityParams = tab.params ?? {};
  const [asked, setAsked] = useState(() => askedBy(params));
  const [place, setPlace] = useState(0);
  /** The authorities that were reached by links, the one on show last. */
  const [trail, setTrail] = useState(params.authority === undefined ? [] : [params.authority]);
  const [serial, setSerial] = useState(params.serial);
  const ask = (changes: Partial<Asked>, cursor = 0): void => {
    setAsked({ ...asked, offset: 0, beside: undefined, ...changes });
    setPlace(cursor);
    setTrail([]);
  };
  if (serial !== params.serial) {
    setSerial(params.serial);
    ask(askedBy(params));
    setTrail(params.authority === undefined ? [] : [params.authority]);
  }
  const box = useRef<HTMLInputElement>(null);
  useFocusOnShow(active, () => box.current?.select());

  const listing = useListing(asked, active);
  const rows = listing.rows ?? [];
  const cursor =
    trail.length > 0 ? rows.findIndex(({ id, via }) => id === trail.at(-1) && !via) : Math.min(place, rows.length - 1);
  const shown = trail.at(-1) ?? rows[cursor]?.id;
  const turn = (step: 1 | -1): void => {
    const page = step > 0 ? listing.next : listing.previous;
    if (page && !listing.waiting) ask(page, step > 0 ? 0 : Number.POSITIVE_INFINITY);
  };
  const move = (to: number): void => {
    setPlace(to);
    setTrail([]);
  };
  const choose = (): void => void (shown !== undefined && !listing.waiting && openRecord(shown));
  const options = useOptions({ count: rows.length, cursor, move, choose, turn });
  const status = useCatalogStatus();

  if (status && !status.counts.authority) {
    return (
      <EmptyState
        Icon={AuthorityIcon}
        title="No authorities yet"
        text="An authority gives a name or subject one form, and leads its variants to that. Import a file of them, or create one from any heading in the editor."
      >
        <Button variant="contained" onClick={() => openScreen('import')}>
          Import a file
        </Button>
        <MenuButton label="New authority" items={NEW_AUTHORITIES} />
      </EmptyState>
    );
  }
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack
        direction="row"
        spacing={1}
        sx={{ px: 2, py: 1.25, alignItems: 'center', borderBottom: 1, borderColor: 'divider' }}
      >
        <TextField
          select
          label="Look in"
          value={asked.index}
          onChange={({ target }) => ask({ index: target.value as Asked['index'] })}
          sx={{ width: 180, flexShrink: 0 }}
        >
          {Object.entries(INDEXES).map(([value, label]) => (
            <MenuItem key={value} value={value}>
              {label}
            </MenuItem>
          ))}
        </TextField>
        <TextField
          autoFocus
          fullWidth
          inputRef={box}
          label={asked.index === 'browse' ? 'Start at' : 'Search authorities'}
          value={asked.text}
          onChange={({ target }) => ask({ text: target.value, showAll: false })}
          slotProps={{ htmlInput: options.input }}
        />
        <MenuButton label="New authority" items={NEW_AUTHORITIES} />
        <Button onClick={() => openFlips()}>Flip headings</Button>
        <Button onClick={() => openScreen('reports', { report: 'unmatched-headings' })}>Reports</Button>
      </Stack>
      <Stack direction="row" sx={{ flex: 1, minHeight: 0 }}>
        <Stack sx={{ width: '38%', minWidth: 300, borderRight: 1, borderColor: 'divider' }}>
          <ListBar asked={asked} listing={listing} onShowAll={() => ask({ showAll: true })} onTurn={turn} />
          {listing.error ? (
            <Alert severity="warning" sx={{ m: 1.5 }}>
              {listing.error.message}
            </Alert>
          ) : rows.length > 0 ? (
            <OptionList
              options={options}
              label="Authorities"
              rows={rows.map((row, at) => <RowText key={at} row={row} />)}
            />
          ) : listing.rows ? (
            <EmptyState title="No authority found" text="Try fewer words, or look in another index." />
          ) : (
            <Loading />
          )}
        </Stack>
        <Box sx={{ flex: 1, minWidth: 0 }}>
          {shown !== undefined && (
            <AuthorityView
              id={shown}
              active={active}
              onVisit={(id) => setTrail([...(trail.length > 0 ? trail : [shown]), id])}
              onBack={trail.length > 1 ? () => setTrail(trail.slice(0, -1)) : undefined}
              onDeleted={() => setTrail([])}
            />
          )}
        </Box>
      </Stack>
    </Stack>
  );
}

interface BarProps {
  asked: Asked;
  listing: Listing;
  onShowAll(): void;
  onTurn(step: 1 | -1): void;
}

function ListBar({ asked, listing, onShowAll, onTurn }: BarProps): ReactElement {
  const { total, hidden, similar, criteria } = listing;
  const hiding =
    !useSetting(showUnusedAuthoritiesSetting) && !asked.showAll && (asked.index === 'browse' || Boolean(hidden));
  let summary = total === undefined ? 'In filing order' : counted(total, 'authority', 'authorities');
  if (similar) summary = 'No match. These are alike';
  if (hiding) summary += hidden ? `, ${hidden.toLocaleString('en-US')} unused hidden` : ', unused hidden';
  return (
    <Stack
      direction="row"
      sx={{ pl: 1.5, pr: 0.5, minHeight: 37, alignItems: 'center', borderBottom: 1, borderColor: 'divider' }}
    >
      <Typography role="status" variant="body2" color="textSecondary" sx={{ flex: 1 }}>
        {summary}
      </Typography>
      {hiding && <Button onClick={onShowAll}>Show all results</Button>}
      {criteria && total ? (
        <Button onClick={() => openScreen('export', { scope: { search: criteria }, count: total, kind: 'authority' })}>
          Export
        </Button>
      ) : null}
      <IconButton aria-label="Previous page" disabled={!listing.previous} onClick={() => onTurn(-1)}>
        <PreviousIcon fontSize="small" />
      </IconButton>
      <IconButton aria-label="Next page" disabled={!listing.next} onClick={() => onTurn(1)}>
        <NextIcon fontSize="small" />
      </IconButton>
    </Stack>
  );
}

function RowText({ row: { heading, facts, via } }: { row: Row }): ReactElement {
  return (
    <>
      <bdi className={via ? undefined : 'heading'}>{via ?? heading}</bdi>
      <div className="aside">
        {via ? (
          <>
            <i>see</i> <bdi>{heading}</bdi>
          </>
        ) : (
          facts
        )}
      </div>
    </>
  );
}
