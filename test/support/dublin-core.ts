import { read } from './files.ts';

export function oaiDc(body) {
  return `<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">${body}</oai_dc:dc>`;
}

/** A DSpace file from lines such as `title.none@en_US The lighthouse`. */
export function dspace(...values) {
  const lines = values.map((line) => {
    const [, element, qualifier, language, text] = /^(\w+)\.(\w+)(?:@(\S+))? (.*)$/s.exec(line);
    return `<dcvalue element="${element}" qualifier="${qualifier}"${language ? ` language="${language}"` : ''}>${text}</dcvalue>`;
  });
  return `<dublin_core schema="dc">${lines.join('\n')}</dublin_core>`;
}

/** An OAI-PMH reply from records by their identifiers. One that is null was deleted. */
export function harvest(records) {
  const listed = Object.entries(records).map(([identifier, xml]) => {
    const header = `<identifier>${identifier}</identifier><datestamp>2024-01-05</datestamp>`;
    return xml === null
      ? `<record><header status="deleted">${header}</header></record>`
      : `<record><header>${header}</header><metadata>${xml}</metadata></record>`;
  });
  return `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>${listed.join('\n')}</ListRecords></OAI-PMH>`;
}

/** The entry of one document, with this 001. */
export function described(number, xml) {
  return read(harvest({ [number]: xml })).entries[0];
}

/** A record's values as lines such as `title $aLe phare$yfr-CA`. */
export function values({ fields }) {
  return fields.map(
    (field) => `${field.tag} ${field.value ?? field.subfields.map(({ code, value }) => `$${code}${value}`).join('')}`,
  );
}
