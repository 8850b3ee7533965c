import { expect, test } from 'vitest';
import { Turns } from '#renderer/platform/turns.ts';

test('calls past the limit start in order, even after a failure', async () => {
  const turns = new Turns(2);
  const started = [];
  const works = [0, 1, 2, 3].map(() => Promise.withResolvers());
  const calls = works.map(({ promise }, at) => turns.take(() => started.push(at) && promise));
  expect(started).toEqual([0, 1]);
  works[1].reject(new Error('lost'));
  await expect(calls[1]).rejects.toThrow('lost');
  await expect.poll(() => started).toEqual([0, 1, 2]);
  for (const { resolve } of works) resolve('done');
  expect(await calls[3]).toBe('done');
});
