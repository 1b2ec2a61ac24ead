export const MAX_FILE_BYTES = 1024 * 1024;
/** The most keys and list items in one YAML file. An alias counts as all that it stands for. */
export const MAX_NODES = 50_000;
export const MAX_KEY_LENGTH = 1024;
/** The deepest nesting of YAML collections and of profile expressions. */
export const MAX_DEPTH = 64;
