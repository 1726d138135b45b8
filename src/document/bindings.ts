import type { Node } from "mdast";
import { type Link, routeOf } from "../model/address.js";
import type { Bindings, Phrase, Prose } from "./page.js";

export class NodeBindings implements Bindings {
  readonly links = new Map<Node, Link>();
  // Few comments have either.
  private anchors: Map<Node, string> | undefined = undefined;
  private synopses: Map<Node, Phrase> | undefined = undefined;

  /** `subjects` are the nodes that may be bound. */
  constructor(private readonly subjects: readonly Node[] = []) {}

  link(node: Node): Link | undefined {
    return this.links.get(node);
  }

  anchor(heading: Node): string | undefined {
    return this.anchors?.get(heading);
  }

  setAnchor(heading: Node, anchor: string): void {
    this.anchors ??= new Map();
    this.anchors.set(heading, anchor);
  }

  synopsis(reference: Node): Phrase | undefined {
    return this.synopses?.get(reference);
  }

  setSynopsis(reference: Node, synopsis: Phrase): void {
    this.synopses ??= new Map();
    this.synopses.set(reference, synopsis);
  }

  /** Where its references lead from `page`, as one text; none if more than that is bound. */
  routesFrom(page: string): string | undefined {
    if (this.anchors || this.synopses) return undefined;
    let routes = "";
    for (const node of this.subjects) routes += `${routeOf(page, this.links.get(node))}\n`;
    return routes;
  }
}

export const NO_BINDINGS: Bindings = new NodeBindings();

/** The words of a comment's first block, if that is a paragraph. */
export function phraseOf(prose: Prose | undefined): Phrase | undefined {
  const first = prose?.nodes[0];
  return prose && first?.type === "paragraph" ? { nodes: first.children, bindings: prose.bindings } : undefined;
}
