import { useState } from 'react';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { type DuplicatePair, duplicatesApi } from '#shared/api/duplicates.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import type { Choice, Picks } from '#shared/staging/line.ts';

const NO_PICKS: Picks = {};

export interface Merging {
  keep: StoredEntry;
  drop: StoredEntry;
  picks: Picks;
  pick(line: string, choice: Choice | null): void;
  swap(): void;
  merge(): Promise<void>;
  dismiss(): Promise<void>;
}

/** The merge of a pair as a person sets it up. What they chose is forgotten with the pair. */
export function useMerging(
  pair: DuplicatePair | undefined,
  [earlier, later]: (StoredEntry | undefined)[],
  onDone: (how: 'merged' | 'dismissed') => void,
): Merging | undefined {
  const [chosen, setChosen] = useState<{ pair: DuplicatePair; swapped: boolean; picks: Picks }>();
  if (!pair || !earlier || !later) return undefined;
  const { swapped = false, picks = NO_PICKS } = chosen?.pair === pair ? chosen : {};
  const [keep, drop] = swapped ? [later, earlier] : [earlier, later];
  return {
    keep,
    drop,
    picks,
    pick(line, choice) {
      const { [line]: _, ...others } = picks;
      setChosen({ pair, swapped, picks: choice ? { ...others, [line]: choice } : others });
    },
    swap: () => setChosen({ pair, swapped: !swapped, picks: NO_PICKS }),
    async merge() {
      const seen = ({ id, version }: StoredEntry): { id: number; version: number } => ({ id, version });
      const { change, moved } = await call(duplicatesApi.merge, { keep: seen(keep), drop: seen(drop), picks });
      const under =
        moved > 0 ? ` ${counted(moved, 'copy or other record', 'copies or other records')} moved to it.` : '';
      notify({ message: `Merged into “${titleOf(keep)}”.${under}`, undo: change });
      onDone('merged');
    },
    async dismiss() {
      await call(duplicatesApi.dismiss, { earlier: pair.earlier, later: pair.later });
      onDone('dismissed');
    },
  };
}
