import { setTimeout as pause } from 'node:timers/promises';
import { cancellation, type Job } from '#main/catalog/job.ts';
import { bodyOf } from '#main/exchange/input/reply.ts';
import { secretVariable } from '#main/service/secrets.ts';
import { Failure } from '#shared/api/failure.ts';
import { LIMITS, sizeText } from '#shared/exchange/limits.ts';
import { apiRoot, type Connection, secretName, serverOf } from '#shared/koha/connection.ts';

const TIME_LIMIT_MS = 60_000;
/** The waits before a read is tried again. A write is never simply repeated. */
const RETRY_MS = [50, 400];

const CAUSES: Partial<Record<string, string>> = {
  ECONNREFUSED: 'nothing answers at that address',
  ENOTFOUND: 'its name was not found, so the network may be down',
  EAI_AGAIN: 'its name was not found, so the network may be down',
  ECONNRESET: 'the connection was dropped',
  UND_ERR_SOCKET: 'the connection was dropped',
};

/** No answer came, so a write may or may not have been made. */
export class NoAnswer extends Failure {
  constructor(server: string, cause: string) {
    super('refused', `Koha at ${server} did not answer: ${cause}.`);
  }
}

/** Koha said no to one record. The others go on. */
export class Refusal extends Failure {
  readonly status: number;

  constructor({ status, error }: Reply) {
    super('refused', `Koha answered ${status}${error && `: ${error}`}`.replace(/\.?$/, '.'));
    this.status = status;
  }
}

export interface Request {
  headers?: Record<string, string>;
  body?: string;
}

export interface Reply {
  status: number;
  location: string;
  text: string;
  /** Koha's own words, if it gave any. */
  error: string;
}

export function jsonOf({ text }: Pick<Reply, 'text'>): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function propertyOf(json: unknown, name: string): unknown {
  return typeof json === 'object' && json !== null ? (json as Record<string, unknown>)[name] : undefined;
}

/** Calls to one Koha, signed in with OAuth2 client credentials. No message holds the secret or a token. */
export class KohaSession {
  readonly server: string;
  readonly #connection: Connection;
  readonly #secret: string;
  readonly #job: Job;
  #token = { value: '', until: 0 };

  constructor(connection: Connection, secret: (name: string) => string | undefined, job: Job) {
    const name = secretName(connection);
    this.server = serverOf(connection);
    this.#connection = connection;
    this.#secret = secret(name) ?? '';
    this.#job = job;
    if (!this.#secret) {
      throw new Failure(
        'missing',
        `The client secret for Koha at ${this.server} is not known. Enter it in the export profile, or set ${secretVariable(name)}.`,
      );
    }
  }

  async send(method: 'GET' | 'POST' | 'PUT' | 'DELETE', path: string, { headers, body }: Request = {}): Promise<Reply> {
    const attempt = (): Promise<Reply> => {
      const signed = { Accept: 'application/json', ...headers, Authorization: `Bearer ${this.#token.value}` };
      return this.#exchange(method, path, { headers: signed, body }, method === 'GET');
    };
    if (Date.now() >= this.#token.until) await this.signIn();
    let reply = await attempt();
    if (reply.status === 401) {
      // Koha checks the token before it does anything, so even a write is safe to repeat.
      await this.signIn();
      reply = await attempt();
    }
    if (reply.status === 401)
      throw new Failure(
        'refused',
        `Koha at ${this.server} does not accept its own token. Its web server may be dropping the Authorization header.`,
      );
    return reply;
  }

  async signIn(): Promise<void> {
    const form = {
      grant_type: 'client_credentials',
      client_id: this.#connection.clientId,
      client_secret: this.#secret,
    };
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    const reply = await this.#exchange('POST', '/oauth/token', { headers, body: `${new URLSearchParams(form)}` }, true);
    const json = jsonOf(reply);
    const value = propertyOf(json, 'access_token');
    if (reply.status !== 200 || typeof value !== 'string' || !/^[!-~]+$/.test(value)) throw this.#notSignedIn(reply);
    const seconds = Number(propertyOf(json, 'expires_in')) || 3600;
    this.#token = { value, until: Date.now() + seconds * 900 };
  }

  #notSignedIn({ status }: Reply): Failure {
    const advice =
      status === 401 || status === 403
        ? 'refused the client ID and secret. Check them against the API keys of the Koha user'
        : status === 400
          ? 'gave no token. Its system preference RESTOAuth2ClientCredentials must be enabled'
          : `answered ${status} with no token. Check that the address is that of its staff interface`;
    return new Failure('refused', `Koha at ${this.server} ${advice}.`);
  }

  async #exchange(method: string, path: string, request: Request, repeatable: boolean): Promise<Reply> {
    for (const wait of repeatable ? RETRY_MS : []) {
      const started = Date.now();
      try {
        return await this.#fetch(method, path, request);
      } catch (error) {
        if (!(error instanceof NoAnswer) || Date.now() - started >= TIME_LIMIT_MS) throw error;
        await pause(wait);
      }
    }
    return this.#fetch(method, path, request);
  }

  async #fetch(method: string, path: string, request: Request): Promise<Reply> {
    if (this.#job.cancelled) throw cancellation();
    const stop = new AbortController();
    const watch = setInterval(() => this.#job.cancelled && stop.abort(), 100);
    const signal = AbortSignal.any([stop.signal, AbortSignal.timeout(TIME_LIMIT_MS)]);
    let reply: Reply;
    try {
      // A redirect is not followed, since it would take the secret to a host that the user never named.
      const response = await fetch(apiRoot(this.#connection) + path, {
        method,
        ...request,
        redirect: 'manual',
        signal,
      });
      const { status, headers } = response;
      const body = await bodyOf(response);
      // A write may have been made, so this is no refusal.
      if (!body) throw new NoAnswer(this.server, `its reply is larger than the limit of ${sizeText(LIMITS.reply)}`);
      const text = new TextDecoder().decode(body);
      reply = { status, text, location: headers.get('location') ?? '', error: status < 400 ? '' : this.#errorIn(text) };
    } catch (error) {
      if (this.#job.cancelled) throw cancellation();
      if (error instanceof NoAnswer) throw error;
      const code = String(propertyOf(propertyOf(error, 'cause'), 'code') ?? '');
      const cause = /CERT|SIGNATURE/.test(code) ? 'its certificate is not trusted' : (CAUSES[code] ?? code);
      throw new NoAnswer(this.server, signal.aborted ? 'the time ran out' : cause || 'the connection failed');
    } finally {
      clearInterval(watch);
    }
    if (reply.status >= 300 && reply.status < 400)
      throw new Failure('refused', `${this.server} redirects elsewhere. Give the profile the address that it ends at.`);
    if (reply.status > 501 || reply.status === 429)
      throw new NoAnswer(this.server, `it is busy or under maintenance (${reply.status})`);
    return reply;
  }

  #errorIn(text: string): string {
    const json = jsonOf({ text });
    const [invalid] = [propertyOf(json, 'errors')].flat();
    const words = [propertyOf(json, 'error'), propertyOf(invalid, 'path'), propertyOf(invalid, 'message')];
    let error = words.filter((word) => typeof word === 'string').join(' ');
    for (const hidden of [this.#secret, this.#token.value]) if (hidden) error = error.replaceAll(hidden, '…');
    return error.slice(0, 300);
  }
}
