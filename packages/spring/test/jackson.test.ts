import { Expose } from 'class-transformer';
import { read } from '../../../test/support/values';
import { loadLines } from './support';

const load = (...lines: string[]) => loadLines(lines.map((line) => `spring.jackson.${line}`));
const TIMESTAMPS = 'serialization.WRITE_DATES_AS_TIMESTAMPS';

test.each<[string[], object]>([
  [['date-format=yyyy-MM-dd HH:mm:ss', 'time-zone=GMT+8'], { dateFormat: 'yyyy-MM-dd HH:mm:ss', timeZone: 'GMT+8' }],
  [['date-format=yyyy-MM-dd HH:mm'], { dateFormat: 'yyyy-MM-dd HH:mm', timeZone: 'UTC' }],
  [['timeZone=Asia/Shanghai', `${TIMESTAMPS}=false`], { timeZone: 'Asia/Shanghai' }],
  [[`${TIMESTAMPS}=true`, 'deserialization.read-date-timestamps-as-nanoseconds=false'], { dateFormat: 'millis' }],
  [['date-format=com.fasterxml.jackson.databind.util.StdDateFormat'], { dateFormat: 'iso' }],
  [['property-naming-strategy=KEBAB_CASE'], { naming: 'kebab-case', keepWireNames: true }],
  [
    ['property-naming-strategy=com.fasterxml.jackson.databind.PropertyNamingStrategies$SnakeCaseStrategy'],
    { naming: 'snake_case', keepWireNames: true },
  ],
])('%j gives %j', (lines, defaults) => {
  expect(load(...lines, 'default-property-inclusion=non_null')).toEqual(
    expect.objectContaining({ defaults, warnings: [] }),
  );
});

test('timestamps are used, with a warning of what Jackson does with an Instant', () => {
  const { defaults, warnings } = load(`${TIMESTAMPS}=true`);
  expect([defaults, warnings]).toEqual([{ dateFormat: 'millis' }, [expect.stringContaining('Instant')]]);
});

test('replies that were read rightly without these keys are read the same with them', async () => {
  class Account {
    @Expose({ name: 'user_id' }) id?: number;
    @Expose() nickName?: string;
    declare first_name: string;
  }
  const { defaults } = load('property-naming-strategy=SNAKE_CASE', 'time-zone=GMT+8', 'date-format=dd.MM.yyyy HH:mm');
  const json = '{"user_id":1,"nickName":"a","first_name":"b","lastName":"c"}';
  expect(JSON.stringify(await read(Account, json, defaults))).toBe(JSON.stringify(await read(Account, json)));
  const dates = '["2024-03-05","2024-03-05T10:00:00Z",1709649015123]';
  expect(await read([Date], dates, defaults)).toEqual(await read([Date], dates));
});
