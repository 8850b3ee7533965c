import { openRecordAt } from '#renderer/editor/open.ts';
import { FINDER_PANEL } from '#renderer/editor/view.ts';
import { openScreen, openTab } from '#renderer/shell/tabs.ts';
import type { FlipScope } from '#shared/api/authority.ts';

export const AUTHORITY_SCREEN = 'authorities';
export const FLIPS_SCREEN = 'flips';
export const MERGE_SCREEN = 'merge-authorities';

export interface AuthorityParams {
  /** The authority to show, with its neighbours in the alphabet. */
  authority?: number;
  /** A heading to browse from, or without `authority` to search for. */
  text?: string;
  serial?: number;
}

function openAuthorities(params: AuthorityParams): void {
  // The time tells what is asked for twice from itself.
  openScreen(AUTHORITY_SCREEN, { ...params, serial: performance.timeOrigin + performance.now() });
}

export function openAuthority({ id, heading }: { id: number; heading: string }): void {
  openAuthorities({ authority: id, text: heading });
}

export function searchAuthorities(text: string): void {
  openAuthorities({ text });
}

/** Shows the headings that await a flip: all, those of one authority, or those that a change set left. */
export function openFlips(scope: FlipScope = {}): void {
  openTab({ key: FLIPS_SCREEN, screen: FLIPS_SCREEN, title: 'Flip headings', params: { scope, serial: Date.now() } });
}

/** Previews a merge. Without `drop`, the user is asked for the other authority. */
export function openMerge(keep: number, drop?: number): void {
  openTab({ key: MERGE_SCREEN, screen: MERGE_SCREEN, title: 'Merge authorities', params: { keep, drop } });
}

export function openInFinder(id: number, fieldIndex: number): Promise<void> {
  return openRecordAt(id, { panel: FINDER_PANEL, fieldIndex });
}
