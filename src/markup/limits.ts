/** How deep styles, lists, quotes and tables may stand in one another. Real comments stay below ten. */
export const MAX_MARKUP_NESTING = 100;

export const TOO_DEEP = `Markup is nested more than ${MAX_MARKUP_NESTING} deep, so it is shown as plain text from here.`;
