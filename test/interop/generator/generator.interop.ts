// Real Spring Boot judges generated clients, by what it binds and by what it answers.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, generated } from '../../support/generated';
import { describeEstate, suiteServer } from '../../support/spring-estate';
import { startSpring, versionsOf } from '../estate/estate';
import { bodyCases } from './body-cases';
import { compiledCalls, inOrder } from './calls';
import { named } from './case';
import { parameterCases } from './parameter-cases';
import { replyCases } from './reply-cases';
import { variantsOf } from './variants';

const ZONES = ['America/New_York', 'Asia/Shanghai'];
const FROM_SOURCE = ['ParameterApi', 'BodyApi', 'UploadApi', 'Replies'];
const FROM_DESCRIPTION = [
  'ParameterControllerClient',
  'BodyControllerClient',
  'UploadControllerClient',
  'RepliesClient',
];

const pomOf = (version: string) => `<project>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>${version}</version>
  </parent>
</project>`;

describeEstate('a generated client', (boot) => {
  describe.each(variantsOf(boot))('with the file $name', ({ name: variant, yml, flags }) => {
    let project: string;
    const shop = suiteServer(() => {
      project = folderWith({ 'pom.xml': pomOf(versionsOf(boot).boot), 'src/main/resources/application.yml': yml });
      cpSync(join(__dirname, '../estate/shop/src/main/java'), join(project, 'src/main/java'), { recursive: true });
      return startSpring('shop', { boot, classPath: [join(project, 'src/main/resources')] });
    });

    test.each([
      ['from the source gives the intended value or a refusal in every case', true],
      ["from springdoc's description does so wherever that says enough", false],
    ])(
      '%s',
      async (_title, isFromSource) => {
        const setting = { boot, variant, isFromSource };
        const all = [parameterCases, bodyCases, replyCases].flatMap((casesOf) => casesOf(setting));
        const cases = all.filter(({ lacks }) => isFromSource || !lacks);
        const { out } = isFromSource
          ? await generated(project, '--controllers', '--nullable', `--only=${FROM_SOURCE}`)
          : await generated(`${shop.url}/v3/api-docs`, '--nullable', ...flags);
        const codes = cases.map(({ call }) => named(isFromSource ? inOrder(call) : call, setting));
        const run = compiledCalls(out, isFromSource ? FROM_SOURCE : FROM_DESCRIPTION, codes);
        for (const zone of ZONES) {
          const wrong = (await run(shop.url, zone)).flatMap(({ text, why = '' }, index) => {
            const outcome = named(cases[index]!.outcome, setting);
            return text === outcome ? [] : `${codes[index]} in ${zone} gave ${text}, not ${outcome}. ${why}`;
          });
          expect(wrong).toEqual([]);
        }
        expect(cases.length).toBeGreaterThanOrEqual(200);
      },
      180_000,
    );
  });
});
