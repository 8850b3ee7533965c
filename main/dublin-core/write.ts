import { Unfit, type Writer } from '#main/exchange/format.ts';
import { type Entry, KIND_LABELS } from '#shared/catalog/entry.ts';
import { inDublinCore } from '#shared/dublin-core/crosswalk.ts';
import { isDublinCore } from '#shared/dublin-core/record.ts';
import { toDublinCoreXml } from '#shared/dublin-core/xml.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { xmlText } from '#shared/exchange/marcxml.ts';
import { isDataField } from '#shared/marc/record.ts';

const OAI = 'http://www.openarchives.org/OAI/2.0/';

function headerOf({ record }: Entry, warn: Warn): string {
  const parts = record.fields.map((field) => {
    const name = field.tag === '001' ? 'identifier' : /^oai\.([A-Za-z]+)$/.exec(field.tag)?.[1];
    return name && !isDataField(field) ? `<${name}>${xmlText(field.value, field.tag, warn)}</${name}>` : '';
  });
  return parts.some(Boolean) ? `<oai:header>${parts.join('').replace(/<\/?/g, '$&oai:')}</oai:header>\n` : '';
}

/**
 * Records are written as OAI-PMH has them, each in the form that it came in. A lone one with no header is a document
 * of its own, as DSpace needs its `dublin_core.xml` to be, so the first waits to see whether another follows.
 */
export function dublinCoreWriter(): Writer {
  const open = `<records xmlns:oai="${OAI}">\n`;
  const wrapped = (header: string, xml: string): string =>
    `<oai:record>\n${header}<oai:metadata>\n${xml}</oai:metadata>\n</oai:record>\n`;
  let lone: string | undefined;
  let opened = false;
  return {
    start: '<?xml version="1.0" encoding="UTF-8"?>\n',
    record(given, warn) {
      const entry = inDublinCore(given, warn);
      if (!isDublinCore(entry.schema))
        throw new Unfit(`Dublin Core describes titles, and not ${KIND_LABELS[entry.kind].many.toLowerCase()}`);
      if (!entry.record.fields.some(isDataField)) throw new Unfit('it has nothing that Dublin Core has an element for');
      const [header, xml] = [headerOf(entry, warn), toDublinCoreXml(entry, warn)];
      if (!opened && lone === undefined && header === '') {
        lone = xml;
        return '';
      }
      const before = opened ? '' : open + (lone === undefined ? '' : wrapped('', lone));
      opened = true;
      return before + wrapped(header, xml);
    },
    end: () => (opened ? '</records>\n' : (lone ?? `${open}</records>\n`)),
  };
}
