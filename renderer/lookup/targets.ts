import { useApi } from '#renderer/shell/api.ts';
import { savePreference, usePreference } from '#renderer/shell/settings.ts';
import { lookupApi } from '#shared/api/lookup.ts';
import type { Target } from '#shared/lookup/target.ts';

export interface TargetChoice {
  /** Undefined until the catalog has said what they are: the shipped ones must not be asked meanwhile. */
  all: Target[] | undefined;
  chosen: Target[];
  toggle(target: Target): void;
}

const UNTOUCHED: Record<string, boolean> = {};

/** The targets for one kind of record, and which of them the user has ticked. */
export function useTargetChoice(kind: Target['kind']): TargetChoice {
  const all = useApi(lookupApi.targets, {}).data?.filter((target) => target.kind === kind);
  const ticks = usePreference('lookupTargets', UNTOUCHED);
  const ticked = ({ name, chosen }: Target): boolean => (Object.hasOwn(ticks, name) ? ticks[name] === true : chosen);
  return {
    all,
    chosen: all?.filter(ticked) ?? [],
    toggle: (target) => savePreference('lookupTargets', { ...ticks, [target.name]: !ticked(target) }),
  };
}
