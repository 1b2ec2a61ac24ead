import { BoundedMap, RollingCounts } from '@feign-ts/base';

test('a bounded map forgets what was set longest ago, and precious entries last', () => {
  const forgotten: string[] = [];
  const map = new BoundedMap<string, string>(3, {
    isPrecious: (value) => value < 'a',
    onForgotten: (value) => forgotten.push(value),
  });
  for (const key of 'AbcbdEFG') map.set(key, key);
  expect([forgotten.join(''), [...map.keys()].join('')]).toEqual(['cbdA', 'EFG']);
});

test('rolling counts keep each kind apart, and drop a slot when it leaves the window', () => {
  const counts = new RollingCounts(3, 100, 2);
  for (const now of [-50, 0, 99, 100]) counts.add(0, now);
  counts.add(1, 199);
  expect([counts.series(0, 199), counts.series(1, 199)]).toEqual([
    [1, 2, 1],
    [0, 0, 1],
  ]);
  expect([200, 299, 300, 1e9].map((now) => counts.total(0, now))).toEqual([3, 3, 1, 0]);
});
