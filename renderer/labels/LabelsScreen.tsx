import LabelIcon from '@mui/icons-material/LabelOutlined';
import PrintIcon from '@mui/icons-material/PrintOutlined';
import { Alert, Box, Button, Link, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { copies as countOfCopies } from '#renderer/copies/actions.ts';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { call } from '#renderer/shell/api.ts';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { openRecord, updateTab } from '#renderer/shell/tabs.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { counted } from '#shared/catalog/count.ts';
import { type LabelProblem, planLabels } from '#shared/copies/labels/labels.ts';
import { labelsPerSheet, paginate } from '#shared/copies/labels/sheets.ts';
import { useSelectedCopies } from './copies.ts';
import { LabelChoices } from './LabelChoices.tsx';
import { LabelPage } from './LabelPage.tsx';
import { useLabelOptions } from './options.ts';
import { PrintPreview } from './PrintPreview.tsx';

const PROBLEMS_SHOWN = 30;

export function LabelsScreen(props: ScreenProps): ReactElement {
  const answer = useSelectedCopies(props);
  const choices = useLabelOptions();
  const { options, sheet } = choices;
  const { what, symbology, points } = options;
  const [start, setStart] = useState(1);
  const rows = answer.data;
  const { labels, problems } = useMemo(
    () => planLabels(rows ?? [], { spine: what !== 'barcode', barcode: what !== 'spine', symbology, points, sheet }),
    [rows, what, symbology, points, sheet],
  );
  const pages = paginate(labels, sheet, start);
  const isRoll = labelsPerSheet(sheet) === 1;
  const print = (): void => void (labels.length > 0 && window.print());
  useCommands([{ id: 'labels.print', label: 'Print these labels', keys: 'Ctrl+P', run: print }], props.active);

  const summary = `${counted(labels.length, 'label')} for ${countOfCopies(rows?.length ?? 0)}${isRoll ? '' : `, on ${counted(pages.length, 'sheet')}`}`;
  const actions = (
    <Button variant="contained" startIcon={<PrintIcon />} disabled={labels.length === 0} onClick={print}>
      Print
    </Button>
  );
  return (
    <Page title="Labels" text={<span role="status">{rows ? summary : '…'}</span>} actions={actions} bare>
      <Stack direction="row" sx={{ height: '100%' }}>
        <Stack
          spacing={1.75}
          sx={{ width: 330, flexShrink: 0, p: 2, overflow: 'auto', borderRight: 1, borderColor: 'divider' }}
        >
          <LabelChoices {...choices} start={start} onStart={setStart} />
          <ScanToAdd tabKey={props.tab.key} ids={rows?.map(({ id }) => id) ?? []} />
          {problems.length > 0 && <Problems problems={problems} />}
          <Typography variant="body2" color="textSecondary">
            {!isRoll && 'On a used sheet, click the first free label. '}Print at actual size (100%), with no margins.
          </Typography>
        </Stack>
        <Box sx={{ flex: 1, minWidth: 0 }}>
          <Answer of={answer}>
            {({ length }) =>
              labels.length === 0 ? (
                <EmptyState
                  Icon={LabelIcon}
                  title="No labels to print"
                  text={
                    length === 0
                      ? 'Scan the copies that need labels, or choose them on the Shelf or in a search.'
                      : 'The list on the left says what each copy lacks. Its title opens the copy, where you can add it.'
                  }
                />
              ) : (
                <PrintPreview
                  paper={{ width: sheet.pageWidth, height: sheet.pageHeight }}
                  pages={pages.length}
                  unit={isRoll ? 'Label' : 'Sheet'}
                  active={props.active}
                  page={(at, onScreen) => (
                    <LabelPage
                      sheet={sheet}
                      labels={pages[at] ?? []}
                      look={options}
                      outlined={onScreen && !isRoll}
                      onPlace={onScreen && at === 0 && !isRoll ? setStart : undefined}
                    />
                  )}
                />
              )
            }
          </Answer>
        </Box>
      </Stack>
    </Page>
  );
}

function ScanToAdd({ tabKey, ids }: { tabKey: string; ids: number[] }): ReactElement {
  const [text, setText] = useState('');
  const [unknown, setUnknown] = useState<string>();
  // Scans can come faster than the preview follows them.
  const scanned = useRef<number[]>([]);
  scanned.current = scanned.current.filter((id) => !ids.includes(id));
  const add = async (barcode: string): Promise<void> => {
    setText('');
    const copy = await call(copiesApi.withBarcode, { barcode });
    setUnknown(copy ? undefined : barcode);
    if (!copy || ids.includes(copy.id)) return;
    scanned.current.push(copy.id);
    updateTab(tabKey, { params: { selection: { ids: [...ids, ...scanned.current] } } });
  };
  return (
    <TextField
      label="Scan another copy"
      autoFocus={ids.length === 0}
      autoComplete="off"
      value={text}
      error={unknown !== undefined}
      helperText={unknown && `No copy has the barcode ${unknown}.`}
      onChange={({ target }) => setText(target.value)}
      onKeyDown={({ key }) => key === 'Enter' && text.trim() && attempt(() => add(text.trim()))}
    />
  );
}

function Problems({ problems }: { problems: LabelProblem[] }): ReactElement {
  return (
    <Alert severity="warning" icon={false} sx={{ flexShrink: 0, '& > div': { maxHeight: 135, width: '100%' } }}>
      <strong>{counted(problems.length, 'problem')}</strong>
      {problems.slice(0, PROBLEMS_SHOWN).map(({ copy, message }, at) => (
        <Box key={at} sx={{ mt: 0.75 }}>
          <Link
            component="button"
            color="inherit"
            noWrap
            onClick={() => openRecord(copy.id)}
            sx={{ font: 'inherit', display: 'block', maxWidth: '100%' }}
          >
            <bdi>{copy.title || copy.values.barcode || 'No title'}</bdi>
          </Link>
          {message}
        </Box>
      ))}
      {problems.length > PROBLEMS_SHOWN && (
        <Box sx={{ mt: 0.75 }}>…and {counted(problems.length - PROBLEMS_SHOWN, 'other')}.</Box>
      )}
    </Alert>
  );
}
