import { type RefObject, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useFocusOnShow } from '#renderer/shell/focus.ts';
import { savePreference } from '#renderer/shell/settings.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { fixedTags } from '#shared/marc/fixed/layout.ts';
import { layoutOf } from '#shared/marc/simple/simple.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { type DraftStore, step, VIEW_PREFERENCE, type View } from './draft/store.ts';
import { findingIndex } from './marc/decorations.ts';
import type { Bars } from './marc/MarcPane.tsx';
import type { Position } from './marc/sheet.ts';
import { FINDER_PANEL, type ViewHandle } from './view.ts';

interface Moves {
  setPosition(position: Position | undefined): void;
  setBars(changes: Partial<Bars>): void;
  focusRecord(): void;
  switchView(): void;
  openPanel(id: string, fieldIndex?: number): void;
  togglePanel(id: string): void;
  closePanel(): void;
  toggleFixed(): void;
  openFind(): void;
  showFinding(finding: Finding): void;
}

/** What is open around the record, and where the cursor is. None of it is kept. */
export interface Workspace extends Moves {
  view: RefObject<ViewHandle | null>;
  position: Position | undefined;
  /** `serial` goes up each time a panel is asked for, so that it starts afresh on the field under the cursor. */
  panel: { id: string; serial: number } | undefined;
  bars: Bars;
}

export function useWorkspace(store: DraftStore, active: boolean): Workspace {
  const view = useRef<ViewHandle>(null);
  const [position, setPosition] = useState<Position>();
  const [panel, setPanel] = useState<Workspace['panel']>();
  const [bars, setBars] = useState<Bars>({ find: 0 });
  const latest = useRef({ position, panel, bars });
  latest.current = { position, panel, bars };
  useFocusOnShow(active, () => view.current?.focus());

  const moves = useMemo((): Moves => {
    /** The draft just after a field was added for the finder to fill. If it is not filled, it is taken back. */
    let prepared: Entry | undefined;
    const present = (): Entry => store.getState().history.present;
    const focusRecord = (): void => view.current?.focus();
    const show = (wanted: View): void => flushSync(() => store.setState({ view: wanted }));
    const changeBars = (changes: Partial<Bars>): void => setBars((old) => ({ ...old, ...changes }));
    const takeBack = (): void => {
      if (prepared === present()) flushSync(() => step(store, 'undo'));
      prepared = undefined;
    };
    const closePanel = (): void => {
      takeBack();
      flushSync(() => setPanel(undefined));
      focusRecord();
    };
    const openPanel = (id: string, fieldIndex?: number): void => {
      const before = present();
      const index = fieldIndex ?? (id === FINDER_PANEL ? view.current?.headingField?.() : undefined);
      if (present() !== before) prepared = present();
      if (index !== undefined && !view.current?.goTo(index)) {
        show('marc');
        view.current?.goTo(index);
      }
      // A panel that is open already may hold typing of its own, but the finder belongs to one field.
      setPanel((old) => (old?.id === id && id !== FINDER_PANEL ? old : { id, serial: (old?.serial ?? 0) + 1 }));
    };
    return {
      setPosition: (next) => setPosition((old) => (JSON.stringify(old) === JSON.stringify(next) ? old : next)),
      setBars: changeBars,
      focusRecord,
      openPanel,
      closePanel,
      togglePanel: (id) => (latest.current.panel?.id === id ? closePanel() : openPanel(id)),
      switchView() {
        if (!layoutOf(present())) return;
        const other = store.getState().view === 'marc' ? 'simple' : 'marc';
        changeBars({ find: 0, fixed: undefined });
        show(other);
        savePreference(VIEW_PREFERENCE, other);
        focusRecord();
      },
      toggleFixed() {
        const { bars: open, position: at } = latest.current;
        const tags = ['LDR', ...fixedTags(present())];
        const inFixed = at !== undefined && tags.includes(at.tag);
        show('marc');
        changeBars({ fixed: open.fixed ? undefined : { tag: inFixed ? at.tag : (tags[1] ?? 'LDR') } });
        if (open.fixed) focusRecord();
      },
      openFind() {
        show('marc');
        changeBars({ find: latest.current.bars.find + 1 });
      },
      showFinding(finding) {
        const index = findingIndex(finding);
        if (index === undefined) return openPanel('problems');
        if (!view.current?.goTo(index, finding)) {
          show('marc');
          view.current?.goTo(index, finding);
        }
        focusRecord();
        if (finding.position !== undefined) changeBars({ fixed: { tag: finding.tag, position: finding.position } });
      },
    };
  }, [store]);
  return { ...moves, view, position, panel, bars };
}
