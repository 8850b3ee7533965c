import type { ObjectIdentifier } from 'asn1js';
import { type Delivery, describeDiagnostic } from '../client.ts';
import { bytesOf, EXTERNAL, INTEGER, isUniversal, numberOf, OID, type Part, partsOf, SEQUENCE, tagged } from './ber.ts';

export const RESPONSES = { init: 21, search: 23, present: 25, close: 48 } as const;

const OPAC_SYNTAX = '1.2.840.10003.5.102';
const XML_SYNTAX = '1.2.840.10003.5.109';
/** SUTRS and Explain, and the summary and generic records. */
const NOT_MARC = /^1\.2\.840\.10003\.5\.10[0135]$/;
const CLOSE_REASONS: Record<number, string> = {
  1: 'it is shutting down',
  2: 'it has a fault of its own',
  3: 'a cost limit was reached',
  4: 'it is short of resources',
  5: 'the login was not accepted',
  6: 'it did not understand the request',
  7: 'it had waited too long',
};

/** Why the server turned the connection down, if it did. */
export function initRefusal(response: Part): string | undefined {
  if (numberOf(tagged(response, 12)) !== 0) return undefined;
  return diagnosticsIn(response)[0] ?? 'The server refused the connection. Check the user name and password.';
}

export function closeReason(close: Part): string {
  const reason = [CLOSE_REASONS[numberOf(tagged(close, 211))], textOf(tagged(close, 3))].filter(Boolean).join('; ');
  return `The server ended the connection${reason && `: ${reason}`}.`;
}

export function searchOutcome(response: Part): { ok: boolean; total: number; diagnostics: string[] } {
  const total = Math.max(0, numberOf(tagged(response, 23)));
  // A failed search can still leave a usable part of its hits.
  const ok = numberOf(tagged(response, 22)) !== 0 || (total > 0 && numberOf(tagged(response, 26)) === 1);
  return { ok, total, diagnostics: requestDiagnostics(response) };
}

export function requestDiagnostics(response: Part): string[] {
  return [130, 205].flatMap((tag) => diagnosticsIn(tagged(response, tag)));
}

export function deliveriesOf(response: Part): Delivery[] {
  return partsOf(tagged(response, 28)).map((namePlusRecord) => {
    const choice = tagged(namePlusRecord, 1);
    const [external] = partsOf(tagged(choice, 1));
    return external ? recordIn(external) : { refusal: diagnosticsIn(choice)[0] ?? 'The server sent no record.' };
  });
}

function recordIn(external: Part): Delivery {
  const oid = partsOf(external).find((part) => isUniversal(part, OID)) as ObjectIdentifier | undefined;
  const syntax = oid?.getValue() ?? '';
  // An OPAC record is a MARC record with its holdings beside it.
  const inner = syntax === OPAC_SYNTAX ? tagged(partsOf(tagged(external, 0))[0], 1) : undefined;
  if (inner) return recordIn(inner);
  const content = tagged(external, 1);
  if (content && !NOT_MARC.test(syntax)) return { bytes: bytesOf(content), xml: syntax.startsWith(XML_SYNTAX) };
  return { refusal: `The server sent a record that is not MARC (syntax ${syntax}). Check the target's syntax.` };
}

/** A diagnostic is an identifier, a number and a text, however deep in other formats it is wrapped. */
function diagnosticsIn(part: Part | undefined): string[] {
  const parts = partsOf(part);
  const [set, condition, detail] = parts;
  if (!isUniversal(set, OID) || !isUniversal(condition, INTEGER) || isUniversal(part, EXTERNAL)) {
    return parts.flatMap(diagnosticsIn);
  }
  return [describeDiagnostic('z3950', numberOf(condition), isUniversal(detail, SEQUENCE) ? '' : textOf(detail))];
}

function textOf(part: Part | undefined): string {
  return bytesOf(part).toString('utf8', 0, 200).trim();
}
