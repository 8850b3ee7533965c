import type { HostEvent } from '#shared/api/platform.ts';

/** Holds files from the desktop until the page listens. A menu command is for the moment, and is not held. */
export class Outbox {
  #held: HostEvent[] = [];
  #send: ((event: HostEvent) => void) | undefined;

  post(event: HostEvent): void {
    if (this.#send) this.#send(event);
    else if (event.type !== 'command') this.#held.push(event);
  }

  connect(send: ((event: HostEvent) => void) | undefined): void {
    this.#send = send;
    for (const event of this.#held.splice(0)) this.post(event);
  }
}
