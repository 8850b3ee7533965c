import type { CSSProperties, ReactElement } from 'react';
import { CODE_FONT, TEXT_FONT } from '#renderer/shell/theme.ts';
import { type Label, PADDING } from '#shared/copies/labels/labels.ts';
import { cornerOf, type LabelSheet, labelsPerSheet } from '#shared/copies/labels/sheets.ts';
import { LEADING, pointsToFit } from '#shared/copies/labels/spine.ts';

export interface LabelLook {
  centred: boolean;
  bold: boolean;
  /** Above a barcode, in place of the title. */
  heading: string;
  /** In millimetres, for a printer that is a little out. */
  shiftRight: number;
  shiftDown: number;
}

interface Props {
  sheet: LabelSheet;
  labels: (Label | undefined)[];
  look: LabelLook;
  /** Draws the edges of the labels, as the preview does. */
  outlined: boolean;
  /** A click on a place, counted from 1. */
  onPlace?: ((place: number) => void) | undefined;
}

const ONE_LINE: CSSProperties = {
  overflow: 'hidden',
  whiteSpace: 'nowrap',
  textOverflow: 'ellipsis',
  maxWidth: '100%',
  flexShrink: 0,
};

export function LabelPage({ sheet, labels, look, outlined, onPlace }: Props): ReactElement[] {
  return Array.from({ length: outlined ? labelsPerSheet(sheet) : labels.length }, (_, at) => {
    const label = labels[at];
    const { left, top } = cornerOf(sheet, at);
    const used = !label && at < labels.length;
    const style: CSSProperties = {
      position: 'absolute',
      left: `${left}mm`,
      top: `${top}mm`,
      width: `${sheet.width}mm`,
      height: `${sheet.height}mm`,
      ...(outlined && { outline: '0.3mm solid #b5bcc2', borderRadius: '1.5mm', cursor: onPlace && 'pointer' }),
      ...(outlined && used && { background: 'repeating-linear-gradient(45deg, #fff 0 1.5mm, #dadfe3 1.5mm 2mm)' }),
    };
    return (
      // biome-ignore lint/a11y: a short cut for the pointer; "Start at label" does the same from the keyboard.
      <div key={at} style={style} data-label={label?.type} onClick={onPlace && (() => onPlace(at + 1))}>
        <div style={{ height: '100%', transform: `translate(${look.shiftRight}mm, ${look.shiftDown}mm)` }}>
          {label?.type === 'spine' && <Spine label={label} look={look} />}
          {label?.type === 'barcode' && <Barcode label={label} look={look} sheet={sheet} />}
        </div>
      </div>
    );
  });
}

function Spine({ label, look }: { label: Label & { type: 'spine' }; look: LabelLook }): ReactElement {
  const font = `${look.bold ? 700 : 400} ${label.points}pt / ${LEADING} ${CODE_FONT}`;
  return (
    <div
      style={{
        height: '100%',
        padding: `${PADDING}mm`,
        display: 'grid',
        alignContent: 'center',
        justifyContent: look.centred ? 'center' : 'start',
        font,
        letterSpacing: 0,
        whiteSpace: 'pre',
      }}
    >
      {label.lines.map((line, at) => (
        <div key={at}>
          <bdi>{line}</bdi>
        </div>
      ))}
    </div>
  );
}

function Barcode({
  label,
  look,
  sheet,
}: {
  label: Label & { type: 'barcode' };
  look: LabelLook;
  sheet: LabelSheet;
}): ReactElement {
  const { bars, barcode, barWidth } = label;
  const path = Array.from(
    bars.matchAll(/1+/g),
    ({ 0: { length }, index }) => `M${index} 0h${length}v1h-${length}z`,
  ).join('');
  const small: CSSProperties = { ...ONE_LINE, font: `7pt / 1.3 ${TEXT_FONT}`, padding: `0 ${PADDING}mm` };
  const points = pointsToFit([barcode], sheet.width - 2 * PADDING, sheet.height / 4, 9);
  return (
    <div
      style={{
        height: '100%',
        padding: `${PADDING}mm 0`,
        display: 'flex',
        flexDirection: 'column',
        alignItems: 'center',
        justifyContent: 'center',
        letterSpacing: 0,
      }}
    >
      {sheet.height >= 16 && (
        <div dir="auto" style={small}>
          {look.heading.trim() || label.title}
        </div>
      )}
      <svg
        role="img"
        aria-label={`Barcode ${barcode}`}
        viewBox={`0 0 ${bars.length} 1`}
        preserveAspectRatio="none"
        style={{ width: `${bars.length * barWidth}mm`, flex: '0 1 13mm', minHeight: 0, marginTop: '0.3mm' }}
      >
        <path d={path} />
      </svg>
      <div style={{ ...ONE_LINE, font: `${points}pt / 1.2 ${CODE_FONT}` }}>{barcode}</div>
      {sheet.height >= 24 && (
        <div dir="auto" style={small}>
          {label.callNumber}
        </div>
      )}
    </div>
  );
}
