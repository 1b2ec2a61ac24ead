import { Description, descriptionFile, PUBLIC_DESCRIPTIONS } from '../../../test/support/descriptions';
import { describeData } from '../../../test/support/shared-data';
import { BUNDLER, generated, strictErrors, testFeign } from './support';

/** Counted without the generator's reader. One with two tags is in two clients, and one that may stream counts twice. */
function methodsIn(file: string) {
  const counts = new Description(file).operations().map(({ written, responses }) => {
    const types = responses.flatMap(({ status, bodies }) => (status[0] === '2' ? bodies.map(({ type }) => type) : []));
    const hasBoth = types.includes('application/json') && types.some((type) => /ndjson|event-stream/.test(type));
    return (new Set(written.tags).size || 1) * (hasBoth ? 2 : 1);
  });
  return counts.reduce((sum, count) => sum + count);
}

// These name real hosts, so no client is called here.
describeData('openapi', PUBLIC_DESCRIPTIONS, (folder, names) => {
  const outs: string[] = [];

  test.each(names)(
    '%s gives a method for every operation, which the runtime accepts',
    async (name) => {
      const file = descriptionFile(folder, name);
      const { out, files, load } = await generated(file, '--name=service');
      outs.push(out);
      const feign = testFeign({ services: { service: { servers: ['127.0.0.1:1'] } } });
      const clients = Object.keys(files).flatMap((each) => /^clients.(.*)\.ts$/.exec(each)?.[1] ?? []);
      const methods = clients.flatMap((client) => {
        const made: any = feign.client(load()[client]);
        return Object.getOwnPropertyNames(load()[client].prototype).filter((key) => key !== 'constructor' && made[key]);
      });
      expect(methods).toHaveLength(methodsIn(file));
      const code = Object.values(files)
        .join('\n')
        .replace(/\/\*\*[^]*?\*\/|'.*?'|".*?"/g, '');
      expect(code).not.toMatch(/\bany\b(?!\??:)|@ts-/);
    },
    120_000,
  );

  test('all compile under nodenext', () => expect(strictErrors(outs)).toEqual([]), 300_000);
  test('all compile for a bundler', () => expect(strictErrors(outs, BUNDLER)).toEqual([]), 300_000);
});
