import { useSetting } from '#renderer/shell/settings.ts';
import type { CopyValues } from '#shared/copies/copy.ts';
import { LIST_SETTINGS, type ListedCode, type ListName, nameOfCode } from '#shared/copies/lists.ts';

export type Lists = Record<ListName, ListedCode[]>;

export function useLists(): Lists {
  return {
    library: useSetting(LIST_SETTINGS.library),
    location: useSetting(LIST_SETTINGS.location),
    itemType: useSetting(LIST_SETTINGS.itemType),
  };
}

/** `Main library / Fiction`. */
export function placeOf(lists: Lists, { library, location }: CopyValues): string {
  return [nameOfCode(lists.library, library), nameOfCode(lists.location, location)].filter(Boolean).join(' / ');
}

/** What the ILS last said of a copy. */
export function standingOf({ itemStatus, currentLocation, dueDate, claimsReturned }: CopyValues): string {
  const parts = [itemStatus, currentLocation, dueDate && `due ${dueDate}`, claimsReturned && 'claimed returned'];
  return parts.filter(Boolean).join(', ');
}
