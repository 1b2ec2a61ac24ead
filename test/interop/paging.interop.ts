import { paginate } from 'feign-ts';
import { join } from 'node:path';
import { testFeign } from '../support';
import { listOf } from '../support/endpoint';
import { generated } from '../support/generated';
import { describeEstate, suiteServer } from '../support/spring-estate';
import { startSpring } from './estate/estate';

describeEstate("Spring Data's pages", (boot) => {
  const shop = suiteServer(() => startSpring('shop', { boot }));

  test.each(['asPage', 'asModel', 'asSlice'])('are read to their end through a generated %s()', async (method) => {
    const { load } = await generated(join(__dirname, 'estate/shop/src/main/java/estate/Pages.java'), '--controllers');
    const pages: any = testFeign({ defaults: { url: shop.url } }).client(load().Pages);
    for (const total of [0, 1, 5, 12]) {
      const numbers = paginate(pages, (own, page) => own[method](total, { page, size: 5 }));
      expect(await listOf(numbers)).toEqual(Array.from({ length: total }, (_, index) => index));
    }
  });
});
