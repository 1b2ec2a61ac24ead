import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'yaml';
import { describeData } from '../../../test/support/shared-data';
import { BUNDLER, generated, strictErrors, testFeign } from './support';

const VERBS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

/** Counted without the generator's reader. One with two tags is a method of two clients. */
function methodsIn(file: string) {
  const read = (path: string) => parse(readFileSync(path, 'utf8'), { uniqueKeys: false, maxAliasCount: -1 });
  const follow = (item: any) => {
    if (!item.$ref) return item;
    const [path, pointer] = decodeURIComponent(item.$ref).split('#');
    const steps = pointer!.split('/').slice(1);
    return steps.reduce((node, step) => node[step.replaceAll('~1', '/')], read(join(dirname(file), path!)));
  };
  const items = Object.values(read(file).paths).map(follow);
  return items.flatMap((item) =>
    VERBS.flatMap((verb) => (item[verb] ? [...new Set(item[verb].tags?.length ? item[verb].tags : [verb])] : [])),
  ).length;
}

// These name real hosts, so no client is called.
describeData('openapi', /^gravitino$|\.(json|yaml)$/, (folder, names) => {
  const outs: string[] = [];

  test.each(names)(
    '%s gives a method for every operation, which the runtime accepts',
    async (name) => {
      const path = join(folder, name);
      const file = statSync(path).isDirectory() ? join(path, 'openapi.yaml') : path;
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
