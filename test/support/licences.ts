/** A PDF with a line of text on each page. A page with none has a grey box, as a scan has only a picture. */
export function pdf(pages, { encrypted = false } = {}) {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${5 + at * 2} 0 R`).join(' ')}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>',
    `<< /Filter /Standard /V 1 /R 2 /P -4 /O <${'ab'.repeat(32)}> /U <${'cd'.repeat(32)}> >>`,
    ...pages.flatMap((text, at) => {
      const content = text ? `BT /F1 14 Tf 72 720 Td (${text}) Tj ET` : '0.5 g 72 72 400 600 re f';
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Resources << /Font << /F1 3 0 R >> >> /Contents ${6 + at * 2} 0 R >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let file = '%PDF-1.4\n%\xe2\xe3\xcf\xd3\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const lock = encrypted ? '/Encrypt 4 0 R /ID [<01> <01>]' : '';
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${lock} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer, 'latin1');
}

/** An ONIX-PL licence whose licensor is known to its details only by a label. */
export function onixPl({ name = 'Tidewater Journals 2026', contract = 'TW-2026-14', loan = 'Permitted' } = {}) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<!-- Written for these tests. -->
<PublicationsLicenseExpression xmlns="http://www.editeur.org/onix-pl" version="1.0">
  <ExpressionDetail><ExpressionType>onixPL:LicenseExpression</ExpressionType></ExpressionDetail>
  <LicenseDetail>
    <LicenseIdentifier><LicenseIDType>onixPL:LicensorContractNumber</LicenseIDType><IDValue>${contract}</IDValue></LicenseIdentifier>
    <Description>${name}</Description>
    <LicenseStatus>onixPL:ActiveLicense</LicenseStatus>
    <LicenseRelatedAgent><LicenseAgentRelator>onixPL:Licensor</LicenseAgentRelator><RelatedAgent>Supplier</RelatedAgent></LicenseRelatedAgent>
    <LicenseRelatedAgent><LicenseAgentRelator>onixPL:Licensee</LicenseAgentRelator><RelatedAgent>Subscriber</RelatedAgent></LicenseRelatedAgent>
    <LicenseRelatedTimePoint><LicenseTimePointRelator>onixPL:LicenseEndDate</LicenseTimePointRelator><RelatedTimePoint>End</RelatedTimePoint></LicenseRelatedTimePoint>
  </LicenseDetail>
  <Definitions>
    <AgentDefinition><AgentLabel>Subscriber</AgentLabel><AgentName><Name>Bibliothèque du Port</Name></AgentName></AgentDefinition>
    <AgentDefinition><AgentLabel>Supplier</AgentLabel><AgentName><Name>Tidewater Press</Name></AgentName></AgentDefinition>
    <TimePointDefinition><TimePointLabel>End</TimePointLabel>
      <TimePointIdentifier><TimePointIDType>onixPL:YYYYMMDD</TimePointIDType><IDValue>20281231</IDValue></TimePointIdentifier>
    </TimePointDefinition>
  </Definitions>
  <UsageTerms>
    <Usage>
      <UsageType>onixPL:SupplyCopy</UsageType><UsageStatus>onixPL:${loan}</UsageStatus><LicenseTextLink href="c1"/>
      <User>onixPL:Licensee</User><UsedResource>onixPL:LicensedContentPart</UsedResource>
      <UsageMethod>onixPL:Fax</UsageMethod><UsageMethod>onixPL:SecureElectronicTransmission</UsageMethod>
      <UsageQuantity><UsageQuantityType>onixPL:NumberOfCopiesPermitted</UsageQuantityType>
        <QuantityDetail><Value>2</Value><Proximity>onixPL:NotMoreThan</Proximity><QuantityUnit>onixPL:Copies</QuantityUnit></QuantityDetail>
      </UsageQuantity>
    </Usage>
  </UsageTerms>
  <LicenseDocumentText><DocumentLabel>Agreement</DocumentLabel>
    <TextElement id="c1"><SortNumber>1</SortNumber><DisplayNumber>3.1</DisplayNumber><Text>An article may be lent to another library.</Text></TextElement>
  </LicenseDocumentText>
</PublicationsLicenseExpression>
`;
}
