import { useEffect, useRef } from 'react';
import { useTabs } from './tabs.ts';

/** The parts of the window that F6 steps through: its landmarks, and the tab on show. */
const PANES = 'nav, header, main > [role="tabpanel"], aside, section[aria-label], footer';
const CONTROLS = 'a[href], button, input, select, textarea, [contenteditable="true"], [tabindex]';

const RESCUE_AFTER_MS = 50;

const lastInPane = new WeakMap<Element, HTMLElement>();
const parked = new WeakSet<Element>();
const lastInTab = new WeakMap<Element, HTMLElement>();

/** False if the element cannot take the focus, being gone, hidden or disabled. */
function focused(element: HTMLElement | undefined, options?: FocusOptions): boolean {
  element?.focus(options);
  return document.activeElement === element;
}

/** Focuses what is no control, from where Tab goes to the first control in it. */
function park(element: HTMLElement): boolean {
  // Only for now: a click on a part that scrolls must leave the paging keys with that part.
  if (!element.hasAttribute('tabindex')) {
    element.tabIndex = -1;
    parked.add(element);
    element.addEventListener('blur', () => element.removeAttribute('tabindex'), { once: true });
  }
  return focused(element, { preventScroll: true });
}

/** Puts the focus back where it was in a tab, or else at the tab's start. */
export function enterTab(tab: HTMLElement): void {
  if (!tab.contains(document.activeElement) && !focused(lastInTab.get(tab))) park(tab);
}

function enterPane(pane: Element): boolean {
  const controls = [...pane.querySelectorAll<HTMLElement>(CONTROLS)];
  const own = controls.filter(
    (control) => control.closest(PANES) === pane && control.getAttribute('tabindex') !== '-1',
  );
  return [lastInPane.get(pane), ...own].some((control) => focused(control));
}

export function stepPane(step: 1 | -1): void {
  const panes = [...document.querySelectorAll(PANES)].filter((pane) => pane.checkVisibility());
  if (step < 0) panes.reverse();
  const at = panes.indexOf(document.activeElement?.closest(PANES) ?? document.body);
  [...panes.slice(at + 1), ...panes.slice(0, at + 1)].some(enterPane);
}

/**
 * Remembers where the focus has been, and rescues it from a control that goes or is disabled, as a button does
 * while it works. It waits on what surrounds the control, and goes back if that is enabled again.
 */
export function keepFocus(): () => void {
  let path: HTMLElement[] = [];
  let waiting: { control: HTMLElement; on: Element | null } | undefined;
  const remember = (event: FocusEvent): void => {
    const target = event.target as HTMLElement;
    path = event
      .composedPath()
      .filter((each) => each instanceof HTMLElement && each.closest('main > *, [role="dialog"]')) as HTMLElement[];
    const [pane, tab] = [target.closest(PANES), target.closest('main > *')];
    if (parked.has(target)) return;
    if (pane) lastInPane.set(pane, target);
    if (tab) lastInTab.set(tab, target);
  };
  const rescue = (): void => {
    if (waiting?.on === document.activeElement && focused(waiting.control, { preventScroll: true }))
      waiting = undefined;
    const [control, ...around] = path;
    if (!control || (control.isConnected && !control.matches(':disabled'))) return;
    if (document.activeElement !== document.body && document.activeElement !== control) return;
    path = [];
    if (around.some((each) => each.isConnected && park(each))) waiting = { control, on: document.activeElement };
    else {
      // Its dialog has closed, and what opened that has gone too.
      const tab = document.querySelector<HTMLElement>('main > :not([hidden])');
      if (tab) enterTab(tab);
    }
  };
  // After a moment, so that a screen which places the focus itself goes first.
  let timer: ReturnType<typeof setTimeout> | undefined;
  const observer = new MutationObserver(() => {
    timer ??= setTimeout(() => {
      timer = undefined;
      rescue();
    }, RESCUE_AFTER_MS);
  });
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  document.addEventListener('focusin', remember);
  return () => {
    clearTimeout(timer);
    observer.disconnect();
    document.removeEventListener('focusin', remember);
  };
}

/** Lets a screen place the focus each time its tab is asked for, unless the user is on the tab strip or in a dialog. */
export function useFocusOnShow(active: boolean, focus: () => void): void {
  const latest = useRef(focus);
  latest.current = focus;
  const showing = useTabs(({ showings }) => (active ? showings : undefined));
  useEffect(() => {
    const busy = document.activeElement?.matches('header [role="tab"]:focus-visible, .MuiModal-root *');
    if (showing !== undefined && !busy) latest.current();
  }, [showing]);
}
