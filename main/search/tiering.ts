import { setFlagsFromString } from 'node:v8';

/** Each flag for a large load, and as V8 has it. */
const FLAGS = [
  ['--invocation-count-for-turbofan=100000', '--invocation-count-for-turbofan=3000'],
  ['--invocation-count-for-osr=5000', '--invocation-count-for-osr=500'],
  ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
] as const;

/**
 * Keeps V8's dearest compiler for the hottest code, until the returned function is called. Left alone, it spends longer on
 * what runs once for each record than it saves in a load of tens of thousands, on a core that the load needs.
 *
 * The flags are not set from the start, because V8 refuses its cached code while any flag is changed. They are left alone in
 * Electron and in other versions of V8, where this has not been measured.
 */
export function compilePatiently(): () => void {
  if (process.versions.electron || !process.versions.v8.startsWith('13.')) return () => {};
  for (const [patient] of FLAGS) setFlagsFromString(patient);
  return () => {
    for (const [, usual] of FLAGS) setFlagsFromString(usual);
  };
}
