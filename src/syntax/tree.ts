export type * from "./tree/classes.js";
export type * from "./tree/common.js";
export type * from "./tree/expressions.js";
export type * from "./tree/items.js";
export type * from "./tree/types.js";
