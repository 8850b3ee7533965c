import { useState } from 'react';
import { savePreference, usePreference, useSetting } from '#renderer/shell/settings.ts';
import type { Symbology } from '#shared/copies/labels/bars.ts';
import { LABEL_SHEETS, type LabelSheet, labelSheetsSetting } from '#shared/copies/labels/sheets.ts';
import type { LabelLook } from './LabelPage.tsx';

export interface LabelOptions extends LabelLook {
  what: 'spine' | 'barcode' | 'both';
  /** For each of `what`, since spine and barcode labels are seldom the same stock. */
  sheets: Record<string, string>;
  symbology: Symbology;
  points: number;
}

/** Letter is the paper of North America and the Philippines. */
export function usesLetter(): boolean {
  return ['US', 'CA', 'MX', 'PH'].includes(new Intl.Locale(navigator.language).maximize().region ?? '');
}

const DEFAULTS: LabelOptions = {
  what: 'spine',
  sheets: {},
  symbology: 'CODE128',
  points: 11,
  centred: true,
  bold: true,
  heading: '',
  shiftRight: 0,
  shiftDown: 0,
};

/** The choices are remembered on this computer, as its printer is. */
export function useLabelOptions(): {
  options: LabelOptions;
  sheet: LabelSheet;
  sheets: LabelSheet[];
  change(changes: Partial<LabelOptions>): void;
} {
  // A preference is read back a moment after it is saved, which is too late for a field that is being typed in.
  const [changed, setChanged] = useState<Partial<LabelOptions>>();
  const options = { ...DEFAULTS, ...usePreference('labels', {}), ...changed };
  const sheets = [...useSetting(labelSheetsSetting), ...LABEL_SHEETS];
  const named = (id: string | undefined): LabelSheet | undefined => sheets.find((sheet) => sheet.id === id);
  return {
    options,
    sheets,
    sheet: named(options.sheets[options.what]) ?? (named(usesLetter() ? 'avery-5160' : 'avery-l7654') as LabelSheet),
    change(changes) {
      setChanged({ ...changed, ...changes });
      savePreference('labels', { ...options, ...changes });
    },
  };
}
