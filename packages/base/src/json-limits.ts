/** The deepest nesting that is read or written; Jackson's default too. */
export const MAX_JSON_DEPTH = 1000;

/** The longest integer that is read exactly. Turning digits into a bigint takes more than linear time. */
export const MAX_INTEGER_DIGITS = 1000;
