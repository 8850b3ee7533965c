import { setFlagsFromString } from 'node:v8';

const USUAL_CALLS = 3000;
const PATIENT_CALLS = 100_000;

/**
 * Keeps V8's dearest compiler for the hottest code, until the returned function is called. Left alone, it spends longer on
 * what runs once for each record than it saves in a load of tens of thousands, on a core that the load needs.
 *
 * The flag is not set from the start, because V8 refuses its cached code while any flag is changed. It is left alone in
 * Electron and in other versions of V8, where this has not been measured.
 */
export function compilePatiently(): () => void {
  if (process.versions.electron || !process.versions.v8.startsWith('13.')) return () => {};
  const wait = (calls: number): void => setFlagsFromString(`--invocation-count-for-turbofan=${calls}`);
  wait(PATIENT_CALLS);
  return () => wait(USUAL_CALLS);
}
