import { afterTest } from '../../../test/support';
import { JUDGED } from './judged-files';
import { writeFiles } from './support';
import { caseOf, expectToGive, lay, ourVerdict } from './verdicts';

test.each(Object.entries(JUDGED))('%s', async (_name, judged) => {
  const home = process.cwd();
  process.chdir(writeFiles({}));
  afterTest(() => process.chdir(home));
  lay(caseOf(judged));
  expectToGive(await ourVerdict(caseOf(judged)), judged.gives);
});
