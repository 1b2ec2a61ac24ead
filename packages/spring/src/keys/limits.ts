export const MAX_FILE_BYTES = 1024 * 1024;
/** Keys and list items of one YAML file, counting an alias as all that it stands for. */
export const MAX_NODES = 50_000;
export const MAX_KEY_LENGTH = 1024;
/** For YAML collections, placeholders and profile expressions alike. */
export const MAX_DEPTH = 64;
/** Of one value, once its placeholders are filled. */
export const MAX_VALUE_LENGTH = 1024 * 1024;
