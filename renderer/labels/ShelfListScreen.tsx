import PrintIcon from '@mui/icons-material/PrintOutlined';
import { Button, MenuItem, styled, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { copies } from '#renderer/copies/actions.ts';
import { placeOf, useLists } from '#renderer/copies/lists.ts';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { savePreference, usePreference } from '#renderer/shell/settings.ts';
import { TEXT_FONT } from '#renderer/shell/theme.ts';
import { shelfMark } from '#shared/copies/describe.ts';
import { useSelectedCopies } from './copies.ts';
import { usesLetter } from './options.ts';
import { PrintPreview } from './PrintPreview.tsx';

/** In millimetres. */
const PAPERS = { Letter: { width: 215.9, height: 279.4 }, A4: { width: 210, height: 297 } };
const [MARGIN, HEAD, ROW] = [14, 16, 7.6];

// A row has room for two lines, so that a long call number is never cut short.
const Sheet = styled('div')({
  padding: `${MARGIN}mm`,
  font: `8pt / 1.15 ${TEXT_FONT}`,
  letterSpacing: 0,
  '& > p': { display: 'flex', justifyContent: 'space-between', height: `${HEAD - ROW}mm`, margin: 0, fontSize: '10pt' },
  table: { width: '100%', tableLayout: 'fixed', borderCollapse: 'collapse' },
  'td, th': { height: `${ROW}mm`, padding: '0 2mm 0 0', textAlign: 'start', borderBottom: '0.2mm solid #999' },
  'td > div': {
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: 2,
    overflow: 'hidden',
    overflowWrap: 'anywhere',
  },
  '.tick': { width: '3mm', height: '3mm', border: '0.2mm solid #000' },
});

const COLUMNS = { '': 6, 'Call number': 44, Title: undefined, Author: 30, Place: 26, Barcode: 29 };

export function ShelfListScreen(props: ScreenProps): ReactElement {
  const answer = useSelectedCopies(props);
  const lists = useLists();
  const paperName = usePreference<keyof typeof PAPERS>('shelfListPaper', usesLetter() ? 'Letter' : 'A4');
  const [heading, setHeading] = useState('Shelf list');
  const paper = PAPERS[paperName];
  const rows = answer.data ?? [];
  const perPage = Math.floor((paper.height - 2 * MARGIN - HEAD) / ROW);
  const pages = Math.ceil(rows.length / perPage);
  const print = (): void => void (pages > 0 && window.print());
  useCommands([{ id: 'shelf-list.print', label: 'Print this shelf list', keys: 'Ctrl+P', run: print }], props.active);

  const page = (at: number): ReactElement => (
    <Sheet>
      <p>
        <strong>{heading}</strong>
        <span>
          {new Date().toLocaleDateString(undefined, { dateStyle: 'medium' })} · {copies(rows.length)} · page {at + 1} of{' '}
          {pages}
        </span>
      </p>
      <table>
        <thead>
          <tr>
            {Object.entries(COLUMNS).map(([name, width]) => (
              <th key={name} style={{ width: width && `${width}mm` }}>
                {name || '✓'}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(at * perPage, (at + 1) * perPage).map(({ id, title, author, values }) => (
            <tr key={id}>
              <td>
                <div className="tick" />
              </td>
              {[shelfMark(values), title, author, placeOf(lists, values), values.barcode].map((text, column) => (
                <td key={column}>
                  <div>
                    <bdi>{text}</bdi>
                  </div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Sheet>
  );
  const actions = (
    <>
      <TextField label="Heading" value={heading} onChange={({ target }) => setHeading(target.value)} />
      <TextField
        select
        label="Paper"
        value={paperName}
        sx={{ width: 100 }}
        onChange={({ target }) => savePreference('shelfListPaper', target.value)}
      >
        {Object.keys(PAPERS).map((name) => (
          <MenuItem key={name} value={name}>
            {name}
          </MenuItem>
        ))}
      </TextField>
      <Button variant="contained" startIcon={<PrintIcon />} disabled={pages === 0} onClick={print}>
        Print
      </Button>
    </>
  );
  return (
    <Page title="Shelf list" text={`${copies(rows.length)}, in shelf order`} actions={actions} bare>
      <Answer of={answer}>
        {() =>
          pages === 0 ? (
            <EmptyState title="No copies to list" text="The records that you chose have no copies." />
          ) : (
            <PrintPreview paper={paper} pages={pages} unit="Page" active={props.active} page={page} />
          )
        }
      </Answer>
    </Page>
  );
}
