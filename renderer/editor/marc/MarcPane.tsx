import ExpandIcon from '@mui/icons-material/ExpandMore';
import { Box, ButtonBase, Stack } from '@mui/material';
import { memo, type ReactElement, useCallback, useDeferredValue, useImperativeHandle, useRef } from 'react';
import { useStore } from 'zustand';
import { FixedFields } from '#renderer/fixed/FixedFields.tsx';
import { FixedSummary } from '#renderer/fixed/FixedSummary.tsx';
import { useCommands } from '#renderer/shell/commands.ts';
import { useValidationOptions } from '#renderer/validation/options.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { fixedTags } from '#shared/marc/fixed/layout.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { commandsOf, MARC_COMMANDS } from '../commands.ts';
import { editRecord, step } from '../draft/store.ts';
import { FindingNote } from '../FindingNote.tsx';
import { keepUndoInInputs } from '../inputs.ts';
import type { ViewProps } from '../view.ts';
import { ACTIONS } from './actions.ts';
import { insertText } from './clipboard.ts';
import { findingIndex } from './decorations.ts';
import { FindBar } from './FindBar.tsx';
import { MarcText, type MarcTextHandle } from './MarcText.tsx';
import { selectedIndexes } from './sheet.ts';

/** What is open above the text. */
export interface Bars {
  /** The fixed-field forms, with the place that takes the cursor. */
  fixed?: { tag: string; position?: number };
  /** How often find and replace has been called for since it was last closed. */
  find: number;
}

interface Props extends ViewProps {
  bars: Bars;
  onBars(changes: Partial<Bars>): void;
  onToggleFixed(): void;
}

const Forms = memo(FixedFields);

export function MarcPane({
  store,
  active,
  findings,
  marks,
  bars,
  onBars,
  onToggleFixed,
  ref,
  ...props
}: Props): ReactElement {
  const entry: Entry = useStore(store, ({ history }) => history.present);
  const { localFields } = useValidationOptions();
  const text = useRef<MarcTextHandle>(null);
  const change = useCallback((record: MarcRecord, typing?: string) => editRecord(store, record, typing), [store]);
  const focus = (): void => text.current?.view.focus();
  const close = (changes: Partial<Bars>): void => {
    onBars(changes);
    focus();
  };
  useImperativeHandle(ref, () => ({
    focus,
    goTo(index, finding) {
      text.current?.goTo(index, finding);
      return true;
    },
    insert: (characters) => text.current && insertText(text.current.view, { text: characters, subfields: [] }),
    selectedFields: () => (text.current ? selectedIndexes(text.current.view.state) : []),
    followNextChange: () => text.current?.followNextChange(),
  }));
  // In the text, keys reach these directly. Here they serve the palette, and do nothing from another text box.
  useCommands(
    commandsOf(MARC_COMMANDS, (id) => {
      if (!text.current || document.activeElement?.matches('input, textarea, select')) return;
      focus();
      ACTIONS[id](text.current.view);
    }),
    active,
  );

  // The forms are drawn after the text, so that they cost a typist nothing. While they have the cursor they cannot lag.
  const lagging = useDeferredValue(entry);
  const byField = Map.groupBy(findings, findingIndex);
  return (
    <Stack sx={{ height: '100%', minWidth: 0 }}>
      {fixedTags(entry).length > 0 && (
        <ButtonBase
          aria-expanded={bars.fixed !== undefined}
          onClick={onToggleFixed}
          sx={{
            gap: 1,
            px: 1,
            py: 0.5,
            font: 'inherit',
            justifyContent: 'start',
            borderBottom: 1,
            borderColor: 'divider',
          }}
        >
          <ExpandIcon fontSize="small" sx={{ rotate: bars.fixed ? undefined : '-90deg' }} />
          <Box component="span" sx={{ fontWeight: 600, fontSize: 12.5, whiteSpace: 'nowrap', mr: 1 }}>
            Fixed fields
          </Box>
          <FixedSummary entry={entry} />
        </ButtonBase>
      )}
      {bars.fixed && (
        <Box
          component="section"
          aria-label="Fixed fields"
          onKeyDown={({ key, defaultPrevented }) =>
            key === 'Escape' && !defaultPrevented && close({ fixed: undefined })
          }
          sx={{ p: 1.5, maxHeight: '58%', flexShrink: 0, overflow: 'auto', borderBottom: 1, borderColor: 'divider' }}
        >
          <Forms
            entry={text.current?.view.hasFocus ? lagging : entry}
            onChange={change}
            focusTag={bars.fixed.tag}
            focusPosition={bars.fixed.position}
          />
        </Box>
      )}
      {bars.find > 0 && text.current && (
        <Box onKeyDown={keepUndoInInputs}>
          <FindBar view={text.current.view} calls={bars.find} onClose={() => close({ find: 0 })} />
        </Box>
      )}
      <Box sx={{ flex: 1, minHeight: 0 }}>
        <MarcText
          ref={text}
          entry={entry}
          findings={findings}
          localFields={localFields}
          startAt={props.startAt}
          onChange={change}
          onPosition={props.onPosition}
          onUndo={(way) => step(store, way)}
          lineEnd={(index) => (
            <>
              {index >= 0 && marks(index)}
              {byField.get(index)?.map((finding, at) => (
                <FindingNote key={at} finding={finding} onFix={props.onFix} />
              ))}
            </>
          )}
        />
      </Box>
    </Stack>
  );
}
