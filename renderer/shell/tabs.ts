import { useEffect, useRef } from 'react';
import { create } from 'zustand';
import { notesApi } from '#shared/api/notes.ts';
import { recordsApi } from '#shared/api/records.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { call } from './api.ts';
import type { Tab } from './contract.ts';
import { contributed } from './contributions.ts';
import { attempt, notify } from './notices.ts';

export interface OpenTab extends Tab {
  /** Has changes that are not saved. */
  dirty?: boolean;
}

interface Tabs {
  tabs: OpenTab[];
  /** Keys, the most recently shown last. */
  shown: string[];
  /** Goes up each time a tab is asked for, even the one on show. */
  showings: number;
}

export const HOME_TAB: Tab = { key: 'search', screen: 'search', title: 'Search' };
const FRESH: Tabs = { tabs: [HOME_TAB], shown: [HOME_TAB.key], showings: 0 };
const NOTE = { space: 'shell', key: 'tabs' };

export const useTabs = create<Tabs>(() => FRESH);
const closeGuards = new Map<string, () => boolean | Promise<boolean>>();

export function activeKey({ shown }: Tabs = useTabs.getState()): string {
  return shown.at(-1) ?? HOME_TAB.key;
}

/** Opens a tab, or shows the one that has its key and gives it the new `params`, if there are any. */
export function openTab(tab: Tab): void {
  const { tabs } = useTabs.getState();
  if (!tabs.some(({ key }) => key === tab.key)) useTabs.setState({ tabs: [...tabs, tab] });
  else if (tab.params) updateTab(tab.key, { params: tab.params });
  showTab(tab.key);
}

/** Opens a section of the navigation. */
export function openScreen(screen: string, params?: Tab['params']): void {
  const title = contributed('screens').find(({ id }) => id === screen)?.navigation?.label ?? screen;
  openTab({ key: screen, screen, title, params });
}

/** Opens a record in the screen that edits its kind. */
export async function openRecord(id: number): Promise<void> {
  const open = useTabs.getState().tabs.find(({ params }) => params?.id === id && params.record === true);
  if (open) return showTab(open.key);
  const entry = await attempt(() => call(recordsApi.get, { id }));
  if (!entry) return;
  const screen = contributed('recordScreens').find(({ edits }) => edits(entry))?.screen;
  if (!screen) return notify({ message: 'This kind of record has no editor.', severity: 'warning' });
  openTab({ key: `record-${id}`, screen, title: titleOf(entry), params: recordParams(id) });
}

/** The params by which `openRecord` knows a record's tab. A new record's tab takes them once it is saved. */
export function recordParams(id: number): { id: number; record: true } {
  return { id, record: true };
}

export function showTab(key: string): void {
  useTabs.setState(({ shown, showings }) => ({
    shown: [...shown.filter((other) => other !== key), key],
    showings: showings + 1,
  }));
}

export function stepTab(step: 1 | -1): void {
  const { tabs } = useTabs.getState();
  const next = tabs.at((tabs.findIndex(({ key }) => key === activeKey()) + step) % tabs.length);
  if (next) showTab(next.key);
}

export function updateTab(key: string, changes: Partial<Omit<OpenTab, 'key'>>): void {
  useTabs.setState(({ tabs }) => ({ tabs: tabs.map((tab) => (tab.key === key ? { ...tab, ...changes } : tab)) }));
}

/** `force` passes over the tab's close guard. */
export async function closeTab(key: string, force = false): Promise<void> {
  if (key === HOME_TAB.key) return;
  if (!force && (await closeGuards.get(key)?.()) === false) return;
  useTabs.setState(({ tabs, shown }) => ({
    tabs: tabs.filter((tab) => tab.key !== key),
    shown: shown.filter((other) => other !== key),
  }));
}

/** Lets a screen keep its tab open, by answering false. */
export function useCloseGuard(key: string, mayClose: () => boolean | Promise<boolean>): void {
  const latest = useRef(mayClose);
  latest.current = mayClose;
  useEffect(() => {
    closeGuards.set(key, () => latest.current());
    return () => void closeGuards.delete(key);
  }, [key]);
}

/** Brings back the tabs of the open catalog. Returns the function that stops keeping them. */
export async function restoreTabs(): Promise<() => void> {
  const notes = await call(notesApi.list, { space: NOTE.space }).catch(() => []);
  const kept = notes.find(({ key }) => key === NOTE.key)?.value as Tabs | undefined;
  const tabs = kept?.tabs.filter(({ screen }) => contributed('screens').some(({ id }) => id === screen)) ?? [];
  const shown = kept?.shown.filter((key) => tabs.some((tab) => tab.key === key)) ?? [];
  useTabs.setState(tabs.length > 0 ? { tabs, shown } : FRESH);
  // Tabs are a convenience: a folder that cannot be written to is reported when a record is saved.
  return useTabs.subscribe(({ showings: _, ...value }) => void call(notesApi.put, { ...NOTE, value }).catch(() => {}));
}
