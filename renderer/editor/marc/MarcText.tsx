import { standardKeymap } from '@codemirror/commands';
import { EditorState, Prec } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, type ViewUpdate } from '@codemirror/view';
import {
  type ReactElement,
  type ReactNode,
  type Ref,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import { useBindings } from '#renderer/shell/commands.ts';
import { keysOf } from '#renderer/shell/keys.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { DATA_AT } from '#shared/editor/notation.ts';
import { textStart } from '#shared/editor/typing.ts';
import { isUnfilled } from '#shared/editor/unfilled.ts';
import type { LocalField } from '#shared/marc/definitions/local.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { commandsOf, MARC_COMMANDS, UNDO_COMMANDS } from '../commands.ts';
import { ACTIONS, TYPING_KEYMAP } from './actions.ts';
import { clipboard } from './clipboard.ts';
import { completion } from './completion.ts';
import { columnsOf, decorations, findingsSet } from './decorations.ts';
import { found } from './finding.ts';
import { inputRules, justTyped } from './input.ts';
import { lineEnds } from './line-ends.ts';
import { Surface } from './Surface.tsx';
import {
  cursorLine,
  lineOfIndex,
  linesOf,
  type Position,
  positionOf,
  sheet,
  sheetOf,
  showing,
  standardOf,
} from './sheet.ts';

export interface MarcTextHandle {
  view: EditorView;
  /** Moves the cursor to a field, or to the part of it that a finding is about. */
  goTo(index: number, finding?: Finding): void;
  /** Takes the cursor to whatever the next state of the record changes, as after an undo. */
  followNextChange(): void;
}

interface Props {
  entry: Pick<Entry, 'kind' | 'schema' | 'record'>;
  /** `typing` names the line while the change is plain typing, which undo takes in runs. */
  onChange(record: MarcRecord, typing?: string): void;
  onPosition(position: Position): void;
  onUndo(way: 'undo' | 'redo'): void;
  findings: readonly Finding[];
  localFields?: readonly LocalField[];
  /** What stands at the end of a field. The leader's index is -1. */
  lineEnd(index: number): ReactNode;
  /** The field that has the cursor at first. Otherwise it is the first that is still to be filled in. */
  startAt?: number;
  ref?: Ref<MarcTextHandle>;
}

function startOf(state: EditorState, startAt: number | undefined): number {
  const { fields } = state.field(sheet).record;
  const open = fields.findIndex(isUnfilled);
  const line = lineOfIndex(state, startAt ?? (open >= 0 ? open : fields.findIndex(({ tag }) => tag >= '100')));
  return line.from + textStart(line.text);
}

/** The record as lines of text. It keeps no record of its own: each change goes out, and comes back as `entry`. */
export function MarcText(props: Props): ReactElement {
  const { entry, findings, lineEnd, ref } = props;
  const bindings = useBindings();
  const latest = useRef({ ...props, bindings });
  latest.current = { ...props, bindings };
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  /** Changes sent out that have not come back yet. Drawing one of them would undo the typing since. */
  const sent = useRef<MarcRecord[]>([]);
  const follow = useRef(false);
  const [{ ends, extension }] = useState(lineEnds);

  useLayoutEffect(() => {
    const onUpdate = ({ state, startState, transactions }: ViewUpdate): void => {
      const { record } = state.field(sheet);
      const own = transactions.filter((each) => each.docChanged && !each.isUserEvent('outside'));
      if (own.length > 0 && record !== startState.field(sheet).record) {
        sent.current.push(record);
        const typing = own.every((each) => !each.isUserEvent('record'));
        latest.current.onChange(record, typing ? `line ${cursorLine(state).number}` : undefined);
      }
      if (transactions.some(({ docChanged, selection }) => docChanged || selection))
        latest.current.onPosition(positionOf(state));
    };
    const onKeyDown = (event: KeyboardEvent, target: EditorView): boolean => {
      const undo = (way: 'undo' | 'redo'): void => {
        follow.current = true;
        latest.current.onUndo(way);
      };
      const commands = [
        ...commandsOf(MARC_COMMANDS, (id) => ACTIONS[id](target)),
        ...commandsOf(UNDO_COMMANDS, (id) => undo(id === 'edit.undo' ? 'undo' : 'redo')),
        { id: '', keys: 'Ctrl+Shift+Z', run: () => undo('redo') },
      ];
      const pressed = keysOf(event);
      const command = pressed && commands.find(({ id, keys }) => (latest.current.bindings[id] ?? keys) === pressed);
      if (command) command.run();
      return Boolean(command);
    };
    const first = sheetOf(latest.current.entry.record);
    const state = EditorState.create({
      doc: linesOf(first).join('\n'),
      extensions: [
        EditorState.lineSeparator.of('\n'),
        sheet.init(() => first),
        standardOf.of(() => ({ ...latest.current.entry, localFields: latest.current.localFields })),
        Prec.highest(EditorView.domEventHandlers({ keydown: onKeyDown })),
        keymap.of([...TYPING_KEYMAP, ...standardKeymap]),
        [
          inputRules,
          justTyped,
          clipboard,
          completion,
          found,
          decorations(first.notation),
          extension,
          highlightActiveLine(),
        ],
        EditorView.lineWrapping,
        EditorView.scrollMargins.of(() => ({ top: 30, bottom: 30 })),
        EditorView.contentAttributes.of({ 'aria-label': 'MARC record', tabindex: '0' }),
        EditorView.updateListener.of(onUpdate),
      ],
    });
    const created = new EditorView({ state, parent: parent.current ?? undefined });
    created.dispatch({ selection: { anchor: startOf(state, latest.current.startAt) }, scrollIntoView: true });
    view.current = created;
    return () => created.destroy();
  }, [extension]);

  useLayoutEffect(() => {
    const { current } = view;
    const echo = sent.current.indexOf(entry.record);
    sent.current = echo < 0 ? [] : sent.current.slice(echo + 1);
    if (current && echo < 0 && entry.record !== current.state.field(sheet).record) {
      current.dispatch({ ...showing(current.state, entry.record, follow.current), userEvent: 'outside' });
    }
    follow.current = false;
  }, [entry.record]);

  useLayoutEffect(() => view.current?.dispatch({ effects: findingsSet.of(findings) }), [findings]);

  useImperativeHandle(ref, () => {
    const current = view.current as EditorView;
    return {
      view: current,
      goTo(index, finding) {
        const line = lineOfIndex(current.state, index);
        const [from, to] = finding ? columnsOf(finding, line.text) : [textStart(line.text), undefined];
        const column = to !== undefined && from >= DATA_AT && finding?.position === undefined ? to : from;
        current.dispatch({ selection: { anchor: line.from + column }, scrollIntoView: true });
      },
      followNextChange() {
        follow.current = true;
      },
    };
  }, []);

  return (
    <>
      <Surface ref={parent} />
      {useStore(ends).map(({ key, element, index }) =>
        index < entry.record.fields.length ? createPortal(lineEnd(index), element, key) : null,
      )}
    </>
  );
}
