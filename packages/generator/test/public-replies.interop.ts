import { descriptionFile, PUBLIC_DESCRIPTIONS } from '../../../test/support/descriptions';
import { describeData } from '../../../test/support/shared-data';
import { readAll } from './reading';
import { generated } from './support';

/** These replies must contain themselves, so no JSON fits them. */
const ENDLESS: Record<string, string[]> = { 'readme-circular.json': ['post /direct 200'] };

describeData('openapi', PUBLIC_DESCRIPTIONS, (folder, names) => {
  test.each(names)(
    'every reply that %s allows is read, and so is each of its examples, while a damaged one is noticed',
    async (name) => {
      const file = descriptionFile(folder, name);
      const { faults, withoutValue, ...counts } = await readAll(file, await generated(file));
      expect({ faults, withoutValue }).toEqual({ faults: [], withoutValue: ENDLESS[name] ?? [] });
      expect(counts.operations).toBeGreaterThan(0);
      expect(counts.damaged).toBeGreaterThanOrEqual(counts.seeded);
    },
    120_000,
  );
});
