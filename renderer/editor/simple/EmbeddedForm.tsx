import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useLayout } from '#renderer/multilang/useLayout.ts';
import { createDraft, editRecord } from '../draft/store.ts';
import type { MarcViewProps } from '../MarcView.tsx';
import { NO_FINDINGS, useFindings } from '../useFindings.ts';
import type { ViewHandle } from '../view.ts';
import { SimpleView } from './SimpleView.tsx';

const nothing = (): null => null;

/** The form of a record that is not MARC, for another screen. */
export function EmbeddedForm({ entry, onChange, autoFocus, unchecked }: MarcViewProps): ReactElement | null {
  const { layout, key } = useLayout(entry);
  const [store] = useState(() => createDraft(entry, { view: 'simple' }));
  const view = useRef<ViewHandle>(null);
  const findings = useFindings(entry, undefined, true, true);
  useEffect(() => editRecord(store, entry.record), [store, entry.record]);
  useEffect(
    () =>
      store.subscribe(
        ({ history: { present } }) => present.record === entry.record || onChange({ ...entry, record: present.record }),
      ),
    [store, entry, onChange],
  );
  useEffect(() => {
    if (autoFocus) view.current?.focus();
  }, [autoFocus]);
  if (!layout) return null;
  return (
    <SimpleView
      key={key}
      ref={view}
      store={store}
      layout={layout}
      active
      findings={unchecked ? NO_FINDINGS : findings}
      startAt={undefined}
      onPosition={nothing}
      onFix={nothing}
      marks={nothing}
    />
  );
}
