import { descriptionFile, PUBLIC_DESCRIPTIONS } from '../../../test/support/descriptions';
import { describeData } from '../../../test/support/shared-data';
import { sendAll } from './sending';
import { generated } from './support';

describeData('openapi', PUBLIC_DESCRIPTIONS, (folder, names) => {
  test.each(names)(
    'every call that compiles for %s is sent',
    async (name) => {
      const { faults, methods, sent, untried } = await sendAll(await generated(descriptionFile(folder, name)));
      expect(faults).toEqual([]);
      expect(sent).toBeGreaterThanOrEqual(methods);
      expect(untried).toBe(0);
    },
    120_000,
  );
});
