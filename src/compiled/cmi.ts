// A `.cmi` is a magic string and three marshalled values: the unit's name with its signature, the checksums of the
// interfaces that it depends on, its own first, and its flags.
import { GENERATED } from "../syntax/attributes.js";
import type { Item } from "../syntax/tree.js";
import { alertAttribute } from "./attributes.js";
import { Budget, damaged, Unreadable } from "./limits.js";
import { marshalledAt } from "./marshal.js";
import { type MayBeHidden, Scope } from "./scope.js";
import { readSignature } from "./signature.js";
import { bytesOf, field, list, option, text, treeNodes, type Value } from "./values.js";
import { LAYOUTS, type Layout, SUPPORTED_VERSIONS } from "./versions.js";

const MAGIC_BYTES = 12;

interface CompiledInterface {
  /** The MD5 digest that the compiler recorded, and the bytes that it covers. */
  checksum: { digest: Uint8Array; of: Uint8Array };
  /** The unit's signature, as an `.mli` would spell it. */
  read(mayBeHidden: MayBeHidden): Item[];
}

/** Throws `Unreadable`, as does `read`. */
export function openInterface(file: string, bytes: Uint8Array): CompiledInterface {
  const layout = layoutOf(bytes);
  const header = marshalledAt(bytes, MAGIC_BYTES);
  const checksums = marshalledAt(bytes, header.end);
  const flags = marshalledAt(bytes, checksums.end);
  const digest = bytesOf(option(field(field(checksums.read(), 0), 1)) ?? damaged());
  return {
    checksum: { digest, of: bytes.subarray(0, header.end) },
    read(mayBeHidden: MayBeHidden): Item[] {
      const unit = header.read();
      const budget = new Budget();
      const scope = new Scope(text(field(unit, 0)), budget, mayBeHidden);
      return [...alertsIn(flags.read(), file), ...readSignature(field(unit, 1), { file, layout, budget, scope })];
    },
  };
}

function layoutOf(bytes: Uint8Array): Layout {
  const version = /^Caml1999I(\d{3})$/.exec(String.fromCharCode(...bytes.subarray(0, MAGIC_BYTES)))?.[1] ?? damaged();
  const layout = LAYOUTS.get(version);
  if (layout) return layout;
  throw new Unreadable(`has format ${version}, and mlidoc reads those of OCaml ${SUPPORTED_VERSIONS}`);
}

/** The unit's own alerts are the only flag with an argument. */
function alertsIn(flags: Value, file: string): Item[] {
  const alerts = list(flags).find((flag) => typeof flag === "object");
  return treeNodes(alerts ? field(alerts, 0) : 0).map(([name, node]) => {
    return { kind: "attribute", attribute: alertAttribute(name, text(field(node, 2)), file), ...GENERATED };
  });
}
