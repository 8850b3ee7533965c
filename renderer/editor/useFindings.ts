import { useEffect, useMemo, useState } from 'react';
import { useValidationOptions } from '#renderer/validation/options.ts';
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';
import { findingsOf } from '#shared/editor/findings.ts';
import { inPlainWords } from '#shared/editor/plain-findings.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';

const PAUSE_MS = 300;
export const NO_FINDINGS: readonly Finding[] = [];

/** What is wrong with the entry. While `typing`, it is checked at each pause and not at each key. */
export function useFindings(
  entry: Entry,
  stored: MarcRecord | undefined,
  typing: boolean,
  simple = false,
): readonly Finding[] {
  const options = useValidationOptions();
  const [checked, setChecked] = useState(entry);
  // Findings are placed by index, so they cannot wait once the fields have shifted.
  if (checked !== entry && (!typing || checked.record.fields.length !== entry.record.fields.length)) setChecked(entry);
  useEffect(() => {
    const timer = setTimeout(() => setChecked(entry), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [entry]);
  return useMemo(() => {
    const findings = findingsOf(checked, stored, options);
    return simple && isMarcSchema(checked.schema) ? findings.map(inPlainWords) : findings;
  }, [checked, stored, options, simple]);
}
