import { lazy, type ReactElement, Suspense } from 'react';
import { Loading } from '#renderer/parts/Answer.tsx';
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';

export interface MarcViewProps {
  entry: Entry;
  /** The entry may hold fields that are not filled in yet. `withoutUnfilled` drops them before it is stored. */
  onChange(entry: Entry): void;
  autoFocus?: boolean;
  /** For what is not a whole record yet, such as a template: it is not validated. */
  unchecked?: boolean;
}

const Embedded = lazy(async () => ({ default: (await import('./marc/Embedded.tsx')).Embedded }));
const EmbeddedForm = lazy(async () => ({ default: (await import('./simple/EmbeddedForm.tsx')).EmbeddedForm }));

/**
 * The MARC view for another screen, with its keys, undo, completion and findings. It fills its parent's height.
 * A record that is not MARC gets its form.
 */
export function MarcView(props: MarcViewProps): ReactElement {
  return (
    <Suspense fallback={<Loading />}>
      {isMarcSchema(props.entry.schema) ? <Embedded {...props} /> : <EmbeddedForm {...props} />}
    </Suspense>
  );
}
