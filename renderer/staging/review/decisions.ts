import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { type StagedRecord, type StagedRow, stagingApi } from '#shared/api/staging.ts';
import type { Choice } from '#shared/staging/line.ts';
import type { Action } from '#shared/staging/proposal.ts';

export interface Decisions {
  decide(action: Action | null): Promise<void>;
  choose(candidate: number): Promise<void>;
  chooseNext(): Promise<void>;
  pick(line: string, choice: Choice | null): Promise<void>;
}

/**
 * What a person can decide about the record under the cursor. `record` is undefined until it has been fetched, and a
 * quick typist's decision then goes by the row alone.
 */
export function decisionsOn(row: StagedRow, record: StagedRecord | undefined, moveOn: () => void): Decisions {
  const candidates = record?.candidates ?? [];
  const chosen = candidates.findIndex((candidate) => candidate.chosen);
  const target = candidates[chosen];
  const version = target?.id === undefined ? undefined : target.version;
  const choose = async (candidate: number): Promise<void> => {
    await call(stagingApi.choose, { row: row.id, candidate });
  };
  return {
    async decide(action) {
      if (!record || action === null || record.actions.includes(action)) moveOn();
      await call(stagingApi.decide, { row: row.id, action, version });
    },
    choose,
    async chooseNext() {
      if (candidates.length > 1) await choose((chosen + 1) % candidates.length);
      else notify({ message: 'This record has no other candidate.', severity: 'info' });
    },
    async pick(line, choice) {
      await call(stagingApi.pick, { row: row.id, line, choice, version });
    },
  };
}
