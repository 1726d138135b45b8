import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import sirv from "sirv";
import { Refusal } from "../../diagnostics/finding.js";
import { isWithin, realPathOf } from "../../project/paths.js";
import { reasonOf } from "../../project/read.js";
import { OWN_FOLDER } from "../../render/html/addresses.js";
import { escapeHtml } from "../../render/html/escape.js";
import type { BuildResult } from "../build.js";
import { defaultThemeFile } from "../theme.js";
import { Clients, type Notice, stampOf } from "./clients.js";
import type { Draft } from "./rebuild.js";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORTS = Array.from({ length: 20 }, (_, index) => 8000 + index);

/** Any other name may be a foreign site's, made to resolve to this machine. Any port will do, for tunnels. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** The time that a reloading page has the server to itself, before the rest of the site is made. */
const HEAD_START_MS = 100;

const LIVE_SCRIPT = `${OWN_FOLDER}live.js`;
const LIVE_EVENTS = `${OWN_FOLDER}live-events`;

/** It reloads like any other page, so it gives way to the real one when that comes back. */
const MISSING_PAGE = `<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>No such page</title>
<link rel="stylesheet" href="/${OWN_FOLDER}style.css"><main><h1>No such page</h1><p><a href="/">Front page</a></p></main>`;

/** Serves the site as it is being built: pages from the newest draft, and other files from the output folder. */
export class SiteServer {
  private readonly http: Server = createServer((request, response) => this.handle(request, response));
  private readonly clients = new Clients(async (path) => this.stampOf(await this.pageAt(path)));
  private readonly folder: string;
  private readonly sendFile: ReturnType<typeof sirv>;
  private draft: Draft | undefined;
  private files: ReadonlySet<string> | undefined;
  /** Changes with the files that pages load: styles, scripts and images. */
  private edition = randomUUID();

  constructor(output: string) {
    this.folder = resolve(output);
    this.sendFile = sirv(this.folder, { dev: true, extensions: [] });
  }

  /** Listens on `port`, or else on the first free one of the usual ones. Gives the site's URL. */
  async listen(port: number | undefined): Promise<string> {
    let fault: unknown;
    for (const candidate of port === undefined ? DEFAULT_PORTS : [port]) {
      try {
        await once(this.http.listen(candidate, LOOPBACK), "listening");
        const address = this.http.address();
        return `http://${LOOPBACK}:${typeof address === "object" ? address?.port : candidate}/`;
      } catch (error) {
        fault = error;
      }
    }
    throw new Refusal(
      `cannot listen on port ${port ?? DEFAULT_PORTS[0]}: ${reasonOf(fault)}. Choose another with --port.`,
    );
  }

  close(): void {
    this.http.close();
    this.http.closeAllConnections();
  }

  async drafted(draft: Draft): Promise<void> {
    this.draft = draft;
    if (await this.clients.refresh()) await setTimeout(HEAD_START_MS);
  }

  async built({ files, changed }: BuildResult): Promise<void> {
    this.files = files;
    // The search index changes with every comment, and is loaded only when it is used.
    if (changed.some((path) => !/(\.html|\/search-index\.js)$/.test(path))) this.edition = randomUUID();
    await this.clients.refresh();
  }

  announce(notice: Notice): void {
    this.clients.announce(notice);
  }

  private handle(request: IncomingMessage, response: ServerResponse): void {
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
    this.respond(request, response).catch((error) => {
      if (response.headersSent) response.destroy();
      else reply(response, error instanceof URIError ? 400 : 500, "text/plain", reasonOf(error));
    });
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers, url = "" } = request;
    if (!LOOPBACK_HOST.test(headers.host ?? "")) {
      return reply(response, 403, "text/plain", "Use 127.0.0.1 or localhost.");
    }
    if (method !== "GET" && method !== "HEAD") return reply(response, 405, "text/plain", "The site can only be read.");
    if (!url.startsWith("/")) return reply(response, 400, "text/plain", "That is not a path.");
    if (!this.files) return reply(response.setHeader("Refresh", "1"), 503, "text/plain", "The site is being built.");
    const { pathname, searchParams } = new URL(`http://${LOOPBACK}${url}`);
    const path = decodeURIComponent(pathname.replace(/\/$/, "/index.html").slice(1));
    if (path === LIVE_SCRIPT) return reply(response, 200, "text/javascript", defaultThemeFile("dist", "live.js"));
    if (path === LIVE_EVENTS) {
      return this.clients.add(response, {
        page: searchParams.get("page") ?? "",
        stamp: searchParams.get("stamp") ?? "",
      });
    }
    if (this.files.has(`${path}/index.html`)) return void response.writeHead(302, { Location: `${pathname}/` }).end();
    if (path.endsWith(".html") || !this.fileAt(path)) return this.sendPage(path, response);
    // sirv reads the path again, and must come to the same file.
    request.url = encodeURI(`/${path}`);
    response.on("pipe", (file) => file.on("error", () => response.destroy()));
    this.sendFile(request, response);
  }

  private async sendPage(path: string, response: ServerResponse): Promise<void> {
    const html = await this.pageAt(path);
    const events = `/${LIVE_EVENTS}?${new URLSearchParams({ page: path, stamp: this.stampOf(html) })}`;
    const script = `<script src="/${LIVE_SCRIPT}" data-events="${escapeHtml(events)}"></script>`;
    const page = html ?? MISSING_PAGE;
    const end = page.includes("</body>") ? page.lastIndexOf("</body>") : page.length;
    reply(response, html === undefined ? 404 : 200, "text/html", page.slice(0, end) + script + page.slice(end));
  }

  /** Indexes and source pages are made last, so they come from the disk. */
  private async pageAt(path: string): Promise<string | undefined> {
    const drafted = await this.draft?.page(path);
    const file = drafted === undefined && path.endsWith(".html") ? this.fileAt(path) : undefined;
    return file === undefined ? drafted : readFileSync(file, "utf8");
  }

  /** Only what the build wrote is served, and only while it still lies in the site. */
  private fileAt(path: string): string | undefined {
    const file = this.files?.has(path) ? realPathOf(join(this.folder, path)) : undefined;
    return file !== undefined && isWithin(realPathOf(this.folder) ?? this.folder, file) ? file : undefined;
  }

  private stampOf(html: string | undefined): string {
    return stampOf(this.edition, html ?? MISSING_PAGE);
  }
}

function reply(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(body);
}
