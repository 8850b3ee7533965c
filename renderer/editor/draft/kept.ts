import { call, refresh } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { messageOf } from '#shared/api/failure.ts';
import { type Note, notesApi } from '#shared/api/notes.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { type DraftStore, hasChanges, type View } from './store.ts';

export const DRAFTS = 'drafts';
const PAUSE_MS = 250;

/** A draft as it is kept beside the catalog. `id` and `version` name the stored record that it is an edit of. */
interface DraftNote {
  entry: Entry;
  id?: number;
  version?: number;
  view: View;
}

export interface KeptDraft extends DraftNote {
  key: string;
  at: string;
}

export function keptDraft({ key, at, value }: Note): KeptDraft {
  return { ...(value as DraftNote), key, at };
}

/** A record has one draft, whichever tab it is opened in. */
export function draftKey(tabKey: string, id: number | undefined): string {
  return id === undefined ? tabKey : `record-${id}`;
}

export async function discardDraft(key: string): Promise<void> {
  await call(notesApi.remove, { space: DRAFTS, key });
  refresh(notesApi.list);
}

export interface Keeper {
  /** Resolves once what has been typed is on the disk, to false if it could not be written. */
  flush(): Promise<boolean>;
  /** Writes what is still waiting, and no more after that. */
  stop(): void;
  discard(): Promise<void>;
}

/** Keeps a draft on the disk while it has changes: the first key at once, and then a few times a second. */
export function keepDraft(store: DraftStore, tabKey: string, found: KeptDraft | undefined): Keeper {
  let keptAs = found?.key;
  let written: unknown[] = [];
  let queue = Promise.resolve(true);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failing = false;

  const write = async (): Promise<boolean> => {
    const draft = store.getState();
    const { history, stored, view } = draft;
    const state = [history.present, stored, view];
    if (state.every((part, at) => part === written[at])) return true;
    const key = hasChanges(draft) ? draftKey(tabKey, stored?.id) : undefined;
    const value: DraftNote = { entry: history.present, id: stored?.id, version: stored?.version, view };
    try {
      if (key) await call(notesApi.put, { space: DRAFTS, key, value });
      if (keptAs && keptAs !== key) await discardDraft(keptAs);
      [keptAs, written, failing] = [key, state, false];
    } catch (error) {
      if (!failing)
        notify({ message: `Your typing is not being kept as a draft. ${messageOf(error)}`, severity: 'error' });
      failing = true;
    }
    return !failing;
  };
  const flush = (): Promise<boolean> => {
    queue = queue.then(write);
    return queue;
  };
  const onChange = (): void => {
    if (timer !== undefined) return;
    void flush();
    timer = setTimeout(() => {
      timer = undefined;
      void flush();
    }, PAUSE_MS);
  };
  const unsubscribe = store.subscribe(onChange);
  const onHide = (): void => void flush();
  document.addEventListener('visibilitychange', onHide);
  onChange();

  let ended = false;
  const end = (): void => {
    ended = true;
    unsubscribe();
    clearTimeout(timer);
    document.removeEventListener('visibilitychange', onHide);
  };
  return {
    flush,
    stop() {
      // Not behind the queue: the catalog may be about to change, and the draft belongs to this one.
      if (!ended) void write();
      end();
    },
    async discard() {
      end();
      await queue;
      if (keptAs) await discardDraft(keptAs);
    },
  };
}
