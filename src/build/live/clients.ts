import { createHash } from "node:crypto";
import type { ServerResponse } from "node:http";

/** The findings of the last build, as a page shows them. */
export interface Notice {
  summary: string;
  text: string;
  hasErrors: boolean;
}

interface Client {
  page: string;
  /** The stamp of the page as the browser has it. */
  stamp: string;
}

export function stampOf(...contents: string[]): string {
  return contents.reduce((hash, content) => hash.update(content), createHash("sha1")).digest("hex");
}

/** The pages that are open in a browser, each on a stream of server-sent events. */
export class Clients {
  private readonly open = new Map<ServerResponse, Client>();
  private notice: Notice | undefined;

  constructor(private readonly currentStamp: (page: string) => Promise<string>) {}

  async add(stream: ServerResponse, client: Client): Promise<void> {
    stream.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" });
    stream.write("retry: 500\n\n");
    this.open.set(stream, client);
    stream.on("close", () => this.open.delete(stream));
    if (this.notice) send(stream, "findings", this.notice);
    // The page may have changed while its tab was hidden, or while the server was down.
    await this.reloadIfStale(stream, client);
  }

  /** Reloads the pages that have changed, and no others. Tells whether there were any. */
  async refresh(): Promise<boolean> {
    const reloaded: boolean[] = [];
    for (const [stream, client] of [...this.open]) reloaded.push(await this.reloadIfStale(stream, client));
    return reloaded.includes(true);
  }

  announce(notice: Notice): void {
    this.notice = notice;
    for (const stream of this.open.keys()) send(stream, "findings", notice);
  }

  private async reloadIfStale(stream: ServerResponse, { page, stamp }: Client): Promise<boolean> {
    const isStale = stamp !== (await this.currentStamp(page)) && this.open.delete(stream);
    if (isStale) send(stream, "reload", page);
    return isStale;
  }
}

function send(stream: ServerResponse, event: string, data: unknown): void {
  stream.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
}
