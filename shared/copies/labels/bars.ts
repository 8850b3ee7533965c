import JsBarcode from 'jsbarcode';

export const SYMBOLOGIES = { CODE128: 'Code 128', CODE39: 'Code 39', codabar: 'Codabar' } as const;
export type Symbology = keyof typeof SYMBOLOGIES;

/** What each can carry unchanged. The encoder would put small letters in capitals, and take a letter for a start mark. */
const CARRIES: Record<Symbology, RegExp> = {
  CODE128: /^[ -~]+$/,
  CODE39: /^[\dA-Z .$/+%-]+$/,
  codabar: /^[\d$:/.+-]+$/,
};

/** The blank that a scanner needs at each end, in narrow bars. */
const QUIET_ZONE = 10;
/** In millimetres. Ordinary scanners and printers fail below the first, and gain nothing above the second. */
export const NARROWEST_BAR = 0.17;
const WIDEST_BAR = 0.381;

/** A barcode as a run of ones and noughts, each as wide as a narrow bar. Undefined if the symbology cannot carry it. */
export function barsOf(barcode: string, symbology: Symbology): string | undefined {
  if (!CARRIES[symbology].test(barcode)) return undefined;
  const drawn: { encodings?: { data: string }[] } = {};
  JsBarcode(drawn, barcode, { format: symbology });
  return drawn.encodings?.map(({ data }) => data).join('');
}

/** The width of a narrow bar on a label of this width. */
export function barWidth(bars: string, labelWidth: number): number {
  return Math.min(WIDEST_BAR, labelWidth / (bars.length + 2 * QUIET_ZONE));
}
