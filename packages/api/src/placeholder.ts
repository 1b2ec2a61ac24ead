/**
 * A text with `${key}` or `${key:default}`, in place of a setting's number, boolean or word. It is filled from the option
 * `properties`, and then from the environment.
 */
export type Placeholder = `${string}\${${string}}${string}`;

/** Settings after their placeholders have been filled. */
export type Filled<Written> = { [Key in keyof Written]: Exclude<Written[Key], Placeholder> };
