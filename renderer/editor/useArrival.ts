import { useEffect } from 'react';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { useWantedPlace } from './open.ts';
import type { Workspace } from './useWorkspace.ts';

/** Goes to the place that `openRecordAt` asked for. */
export function useArrival(id: number | undefined, workspace: Workspace, findings: readonly Finding[]): void {
  const place = useWantedPlace(({ wanted }) => (wanted?.id === id ? wanted?.place : undefined));
  useEffect(() => {
    if (!place) return;
    useWantedPlace.setState({ wanted: undefined });
    // Either move may switch the view, which cannot be done while React is drawing.
    setTimeout(() => {
      if ('panel' in place) return workspace.openPanel(place.panel, place.fieldIndex);
      // A draft may have moved the field since the report was made.
      const { fix: _, ...reported } = place.finding;
      const alike = findings.filter(({ rule, tag }) => rule === reported.rule && tag === reported.tag);
      const stands = alike.some(({ fieldIndex }) => fieldIndex === reported.fieldIndex);
      workspace.showFinding(stands ? reported : (alike[0] ?? reported));
    });
  }, [place, workspace, findings]);
}
