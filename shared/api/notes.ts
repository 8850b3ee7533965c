import { z } from 'zod';
import { method } from './method.ts';

export interface Note {
  key: string;
  at: string;
  value: unknown;
}

const place = { space: z.string().min(1), key: z.string().min(1) };

/** The window's state for the open catalog, such as drafts. It never waits for a write to the catalog. */
export const notesApi = {
  list: method('notes.list', 'read', z.object({ space: place.space })).returns<Note[]>(),
  put: method('notes.put', 'read', z.object({ ...place, value: z.unknown() })).returns<void>(),
  remove: method('notes.remove', 'read', z.object(place)).returns<void>(),
};
