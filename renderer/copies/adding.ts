import { useRef, useState } from 'react';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { messageOf } from '#shared/api/failure.ts';
import type { CopyValues } from '#shared/copies/copy.ts';
import { numberCopies } from '#shared/copies/numbering.ts';
import { copies } from './actions.ts';

export interface Addition {
  values: CopyValues;
  count: number;
  /** The first barcode, which the others follow. Empty for the next free ones, and null for none. */
  barcode: string | null;
  byVolume: boolean;
}

async function barcodesFor({ barcode, count }: Addition): Promise<string[]> {
  if (barcode === null) return Array(count).fill('');
  const taken = barcode ? [barcode] : [];
  return count > taken.length
    ? [...taken, ...(await call(copiesApi.freeBarcodes, { count: count - taken.length, taken }))]
    : taken;
}

/** Additions are made in turn, so a scanner never has to wait. `refusals` are kept until they are dismissed. */
export function useAdding(parent: () => Promise<number | undefined>): {
  add(addition: Addition): Promise<boolean>;
  refusals: string[];
  dismiss(): void;
} {
  const queue = useRef(Promise.resolve(true));
  const latest = useRef(parent);
  latest.current = parent;
  const [refusals, setRefusals] = useState<string[]>([]);
  const store = async (addition: Addition): Promise<boolean> => {
    const parentId = await latest.current();
    if (parentId === undefined) throw new Error('The record must be saved before it can have copies.');
    const { rows } = await call(copiesApi.under, { id: parentId, limit: 1000 });
    const existing = rows.filter(({ kind }) => kind === 'item').map(({ values }) => values);
    const barcodes = await barcodesFor(addition);
    const numbered = numberCopies(addition.values, barcodes, existing, addition.byVolume);
    const { change, ids } = await call(copiesApi.add, { parentId, copies: numbered });
    const range = [...new Set([barcodes[0], barcodes.at(-1)])].filter(Boolean).join(' to ');
    notify({ message: `Added ${copies(ids.length)}${range && `: ${range}`}.`, undo: change });
    return true;
  };
  return {
    refusals,
    dismiss: () => setRefusals([]),
    add(addition) {
      queue.current = queue.current
        .then(() => store(addition))
        .catch((error: unknown) => {
          setRefusals((earlier) => [...new Set([...earlier, messageOf(error)])]);
          return false;
        });
      return queue.current;
    },
  };
}
