import { Fragment, type ReactElement, type ReactNode } from 'react';
import { type Field, isDataField } from '#shared/marc/record.ts';
import { changedWords, type Piece } from '#shared/staging/changed-words.ts';

function marked({ text, changed }: Piece, key?: number): ReactNode {
  return changed ? <mark key={key}>{text}</mark> : text;
}

function indicatorsOf(field: Field | undefined): string {
  return field && isDataField(field) ? (field.ind1 + field.ind2).replaceAll(' ', '_') : '';
}

/** A field without its tag, with what `other` does not have marked. It is styled by the table around it. */
export function ComparedField({ field, other }: { field: Field; other?: Field }): ReactElement {
  const indicators = indicatorsOf(field);
  const retagged = other !== undefined && other.tag !== field.tag;
  return (
    <>
      {retagged && <mark className="tag">{field.tag} </mark>}
      {indicators && /^\d{3}$/.test(field.tag) && (
        <span className="indicators">
          {marked({ text: indicators, changed: other !== undefined && indicatorsOf(other) !== indicators })}{' '}
        </span>
      )}
      {changedWords(field, other).map(({ code, pieces }, at) => (
        <Fragment key={at}>
          {code && (
            <span className="code">
              {marked({ ...code, text: `‡${code.text}` })}
              {'\u00a0'}
            </span>
          )}
          <bdi className={code ? undefined : 'fixed'}>{pieces.map(marked)}</bdi>{' '}
        </Fragment>
      ))}
    </>
  );
}
