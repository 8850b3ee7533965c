import { expect, test } from 'vitest';
import { crashTrials, STEPS } from '#test/crash/trial.ts';
import { scratchFolder } from '#test/support/desk.ts';

test('a kill during import, commit, flip, undo or migration loses nothing', async () => {
  const interrupted = await crashTrials(scratchFolder(), STEPS.length, 2709);
  expect(interrupted.filter(Boolean)).not.toEqual([]);
});
