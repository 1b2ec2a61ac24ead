import { join } from 'node:path';
import { runScript } from '../../../../test/support/other-process';

test.each(['America/Los_Angeles', 'Australia/Lord_Howe'])(
  'random values of random shapes come back in %s',
  async (zone) => {
    const file = JSON.stringify(join(__dirname, 'round-trip.ts'));
    expect(await runScript(`process.env.TZ = '${zone}'; require(${file}).checkRoundTrips().then(console.log)`)).toBe(
      zone,
    );
  },
);
