/* eslint-disable @typescript-eslint/no-require-imports -- these files ship without types beside them */
import type * as Undici from 'undici';

// undici's index installs a global dispatcher as it loads, which Node's own fetch would then use. These files do not.
// They are private to undici, so package.json admits only the versions that they were tested with.

export const Client = require('undici/lib/dispatcher/client.js') as typeof Undici.Client;

export const { headerNameToString } = require('undici/lib/core/util.js') as typeof Undici.util;
