// All of remark comes through here, so that the command can keep it in a script of its own until a run needs it.
export { default as remarkGfm } from "remark-gfm";
export { default as remarkParse } from "remark-parse";
export { default as remarkStringify } from "remark-stringify";
export { unified } from "unified";
