import type { ReactElement } from 'react';
import type { FoundAuthority } from '#shared/api/authority.ts';
import type { Heading } from '#shared/authority/heading.ts';
import { controlValue } from '#shared/marc/record.ts';
import { factsOf } from '../wording.ts';

const VARIANTS_SHOWN = 6;

/** A `twin` has the heading of another hit, so its number is shown too. */
export function Hit({
  hit,
  heading,
  linked,
  twin,
}: {
  hit: FoundAuthority;
  heading: Heading;
  linked: boolean;
  twin: boolean;
}): ReactElement {
  const variants = hit.variants.filter((variant) => variant !== hit.via);
  const more = variants.length - VARIANTS_SHOWN;
  const facts = [
    factsOf(hit),
    twin && `no. ${controlValue(hit.entry.record, '001') ?? hit.id}`,
    linked && 'linked now',
    hit.forbids.includes(heading.use) && `not for use as a ${heading.use}`,
  ];
  return (
    <>
      {hit.via && (
        <div className="aside">
          <bdi>{hit.via}</bdi>, <i>see</i>
        </div>
      )}
      <bdi className="heading">{hit.heading}</bdi>
      <div className="aside">{facts.filter(Boolean).join(' · ')}</div>
      {variants.length > 0 && (
        <div className="aside clipped">
          Used for:{' '}
          {variants.slice(0, VARIANTS_SHOWN).map((variant, at) => (
            <span key={at}>
              {at > 0 && '; '}
              <bdi>{variant}</bdi>
            </span>
          ))}
          {more > 0 && ` and ${more} more`}
        </div>
      )}
      {hit.note && (
        <div className="aside clipped" title={hit.note}>
          <i>
            <bdi>{hit.note}</bdi>
          </i>
        </div>
      )}
    </>
  );
}
