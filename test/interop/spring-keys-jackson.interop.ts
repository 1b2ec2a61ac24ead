import { describeCases, type Case } from '../support/spring-keys/cases';
import { block, under } from '../support/spring-keys/words';

const order = (lines: string[], both: object): Case => ({
  title: lines.join(', ') || 'no keys',
  keys: [...block('stock', 'url=<a>'), ...under('spring.jackson', ...lines)],
  steps: ['order 200 1700000000123'],
  // Jackson 2 writes UTC as +00:00.
  see: ({ arrivals }) => JSON.parse(String(arrivals[0]!.body).replace('+00:00', 'Z')),
  both,
});
const IN_MILLISECONDS = { orderId: '7', itemURL: 'u', placedAt: 1700000000123 };

describeCases("Jackson's keys", [
  order([], { orderId: '7', itemURL: 'u', placedAt: '2023-11-14T22:13:20.123Z' }),
  order(['property-naming-strategy=SNAKE_CASE', 'date-format=yyyy-MM-dd HH:mm:ss'], {
    order_id: '7',
    item_url: 'u',
    placed_at: '2023-11-14 22:13:20',
  }),
  order(['property-naming-strategy=KEBAB_CASE', 'date-format=dd.MM.yyyy HH:mm Z', 'time-zone=Asia/Shanghai'], {
    'order-id': '7',
    'item-url': 'u',
    'placed-at': '15.11.2023 06:13 +0800',
  }),
  { ...order(['serialization.write-dates-as-timestamps=true'], IN_MILLISECONDS), only: 3 },
  { ...order(['datatype.datetime.write-dates-as-timestamps=true'], IN_MILLISECONDS), only: 4 },
]);
