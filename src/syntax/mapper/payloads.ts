import type { Mapper } from "../mapper.js";
import type { Attribute, Payload } from "../tree.js";
import { update } from "./sharing.js";

export function mapAttribute(m: Mapper, attribute: Attribute): Attribute {
  const { start, end } = m.span(attribute);
  return update(attribute, { start, end, payload: m.payload(attribute.payload) });
}

export function mapPayload(m: Mapper, payload: Payload): Payload {
  switch (payload.kind) {
    case "text":
      return payload;
    case "structure":
    case "signature":
      return update(payload, { items: m.items(payload.items) });
    case "type":
      return update(payload, { type: m.type(payload.type) });
    case "pattern":
      return update(payload, {
        pattern: m.pattern(payload.pattern),
        guard: payload.guard && m.expression(payload.guard),
      });
  }
}
