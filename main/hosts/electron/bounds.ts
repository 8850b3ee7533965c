import { z } from 'zod';

interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Placement extends Partial<Area> {
  width: number;
  height: number;
  maximized: boolean;
}

export const MIN_SIZE = { width: 1024, height: 600 };
const FIRST_SIZE = { width: 1360, height: 860 };
/** How much of the title bar must be on a screen for the user to get hold of it. */
const GRIP = 80;

const savedInput = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });

/** Where the window opens: as it was left, unless that screen has gone. `screens` begins with the main one. */
export function placeWindow(saved: unknown, screens: readonly Area[]): Placement {
  const last = savedInput.safeParse(saved).data;
  const holder = last && screens.find((screen) => holdsTitleBar(screen, last));
  const room = holder ?? screens[0] ?? FIRST_SIZE;
  const { width, height } = last ?? FIRST_SIZE;
  return {
    ...(last && holder && { x: last.x, y: last.y }),
    width: Math.min(Math.max(width, MIN_SIZE.width), room.width),
    height: Math.min(Math.max(height, MIN_SIZE.height), room.height),
    maximized: last?.maximized ?? false,
  };
}

function holdsTitleBar(screen: Area, { x, y, width }: Area): boolean {
  const across = Math.min(x + width, screen.x + screen.width) - Math.max(x, screen.x);
  // A window against the top of a Windows screen reports a few pixels above it.
  return across >= GRIP && y >= screen.y - 10 && y <= screen.y + screen.height - GRIP;
}
