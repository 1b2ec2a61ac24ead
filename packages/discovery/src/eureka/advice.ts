const LOGIN = 'Check the user and the password in its URL';
const CSRF = `${LOGIN}. Behind Spring Security, CSRF protection must be off for /eureka/**`;
const PATH = "Check its URL, which must end in /eureka for Spring's server";

/** Eureka and the filters in front of it give no reason for these refusals. */
export const ADVICE_FOR_READS = { 401: LOGIN, 404: PATH };
export const ADVICE_FOR_WRITES = { 401: CSRF, 403: CSRF, 404: PATH };
