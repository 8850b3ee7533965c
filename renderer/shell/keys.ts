const MAC = /Mac/.test(navigator.platform);

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** A key press as bindings spell it: `Ctrl+Shift+L`, `Alt+ArrowUp`, `F2`. Undefined for a modifier alone. */
export function keysOf(event: KeyPress): string | undefined {
  if (['Control', 'Meta', 'Alt', 'AltGraph', 'Shift'].includes(event.key)) return undefined;
  // Ctrl with Alt is AltGr on Windows, and types a character.
  if (event.ctrlKey && event.altKey && /^[^a-z\d]$/i.test(event.key)) return event.key;
  // Under a Cyrillic layout, or with Option on a Mac, the letter is known only by its place.
  const placed = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
  const key = /^[a-z\d]$/i.test(event.key) ? event.key.toUpperCase() : (placed ?? event.key.replace(' ', 'Space'));
  const ctrl = MAC ? event.metaKey : event.ctrlKey;
  return [ctrl && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift', key].filter(Boolean).join('+');
}

/** A binding as it is shown. */
export function keysLabel(keys: string): string {
  const arrows: Record<string, string> = { Up: '↑', Down: '↓', Left: '←', Right: '→' };
  const label = keys.replace(/Arrow(\w+)/, (_, way: string) => arrows[way] ?? way);
  return MAC ? label.replace('Ctrl', '⌘').replace('Alt', '⌥') : label;
}
