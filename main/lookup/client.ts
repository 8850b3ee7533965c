import type { Job } from '#main/catalog/job.ts';
import diagnostics from '#resources/targets/diagnostics.json' with { type: 'json' };
import { Failure, messageOf } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import { LIMITS, sizeText } from '#shared/exchange/limits.ts';
import type { Search } from '#shared/lookup/search.ts';
import type { Address, Protocol, Target } from '#shared/lookup/target.ts';

/** A record as the server sent it, or why it did not. */
export type Delivery = { bytes: Uint8Array; xml: boolean } | { refusal: string };

export interface Reply {
  total: number;
  /** From the position that was asked for. There may be fewer than were asked for. */
  deliveries: Delivery[];
  remarks: string[];
}

/** A conversation with one target, in either protocol. */
export interface Client {
  ask(search: Search, start: number, count: number): Promise<Reply>;
  close(): void;
}

export interface Line {
  target: Target;
  address: Address;
  password: string | undefined;
  job: Job;
}

const CANCEL_POLL_MS = 50;

/** The server could not be talked to at all, as against one that refused a search. */
export class Unreachable extends Failure {
  constructor(message: string) {
    super('refused', message);
  }
}

export function oversize(): Unreachable {
  return new Unreachable(`The server's reply is larger than ${sizeText(LIMITS.reply)}, and was not read.`);
}

export function describeDiagnostic(protocol: Protocol, code: number, detail: string, message = ''): string {
  const says = diagnostics.find((row) => row[protocol].includes(code))?.says ?? (message || 'The server refused');
  const known = Number.isNaN(code) ? '' : `${protocol === 'sru' ? 'SRU' : 'Z39.50'} diagnostic ${code}`;
  const particulars = [known, detail.trim()].filter(Boolean).join(': ');
  return `${says.slice(0, 200)}${particulars && ` (${particulars.slice(0, 200)})`}.`;
}

const NETWORK_CAUSES: [codes: RegExp, says: string][] = [
  [/^ECONNREFUSED/, 'Nothing answers at $. Check the address and the port.'],
  [/^(ENOTFOUND|EAI_)/, 'The name $ is not known. Check the address, and that this computer is online.'],
  [/^(E(NET|HOST)(UNREACH|DOWN)|ETIMEDOUT|UND_ERR_CONNECT)/, '$ cannot be reached. Is this computer online?'],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET)/, '$ closed the connection before it had answered.'],
  [/^HPE_/, '$ does not answer in HTTP. If it is a Z39.50 server, begin the address with z3950://.'],
  [/CERT|SELF_SIGNED|^ERR_(TLS|SSL)|^UNABLE_TO_VERIFY/, 'No secure connection could be made with $.'],
];

/**
 * One request and its whole reply, within the target's time limit. `work` must end when its signal is aborted, which
 * also happens when the user cancels.
 */
export async function exchange<Result>(line: Line, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const { target, address, job } = line;
  const place = `${address.host}:${address.port}`;
  const control = new AbortController();
  const late = `${place} did not answer within ${counted(target.seconds, 'second')}.`;
  const timer = setTimeout(() => control.abort(new Unreachable(late)), target.seconds * 1000);
  const watch = setInterval(
    () => job.cancelled && control.abort(new Failure('cancelled', 'Cancelled.')),
    CANCEL_POLL_MS,
  );
  try {
    return await work(control.signal);
  } catch (error) {
    if (control.signal.aborted) throw control.signal.reason;
    if (error instanceof Failure) throw error;
    // fetch wraps the system's error in one of its own.
    const cause = ((error as Error).cause ?? error) as { code?: string };
    const says = NETWORK_CAUSES.find(([codes]) => codes.test(cause.code ?? ''))?.[1];
    throw new Unreachable(says?.replace('$', () => place) ?? `${place} could not be asked: ${messageOf(cause)}.`);
  } finally {
    clearTimeout(timer);
    clearInterval(watch);
    control.abort();
  }
}
