import type { ReactElement } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { RecordDifference } from '#renderer/parts/RecordDifference.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { historyApi, type Step } from '#shared/api/history.ts';

/** What one change set did to one record. */
export function StepDifference({ id, step }: { id: number; step: Step }): ReactElement | null {
  const before = useApi(historyApi.version, { id, version: step.before ?? 0 }, { enabled: step.before !== null });
  const after = useApi(historyApi.version, { id, version: step.after ?? 0 }, { enabled: step.after !== null });
  if (step.before === null && step.after === null) return null;
  const awaited = step.after === null || (step.before !== null && !before.data) ? before : after;
  return (
    <Answer of={awaited}>
      {() => <RecordDifference before={before.data?.record ?? null} after={after.data?.record ?? null} />}
    </Answer>
  );
}
