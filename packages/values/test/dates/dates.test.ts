import { Type } from 'class-transformer';
import {
  createFeign,
  date,
  FormField,
  Get,
  PathVariable,
  Post,
  QueryMap,
  RequestHeader,
  RequestParam,
  Shape,
} from 'feign-ts';
import { rejection } from '../../../../test/support';
import { endpoint } from '../../../../test/support/endpoint';
import { read, written } from '../../../../test/support/values';

class Row {
  @Type(() => Date) at!: Date;
}

const PARIS = { timeZone: 'Europe/Paris' };
const AT = new Date('2024-03-05T13:30:15.123Z');

test.each([
  ['"2024-03-05T14:30:15.123456789+01:00[Europe/Paris]"', '2024-03-05T13:30:15.123Z'],
  ['"2024-03-31T14:30:15.123+0000"', '2024-03-31T14:30:15.123Z'],
  ['"2024-03-05T14:30+05:30"', '2024-03-05T09:00:00.000Z'],
  ['"2024-03-05T14:30[Asia/Tokyo]"', '2024-03-05T05:30:00.000Z'],
  ['"2024-06-30 11:27:11"', '2024-06-30T09:27:11.000Z'],
  ['"2024-03-05"', '2024-03-05T00:00:00.000Z'],
  ['"+12024-03-05T00:00:00Z"', '+012024-03-05T00:00:00.000Z'],
  ['"0001-01-01T00:00:00Z"', '0001-01-01T00:00:00.000Z'],
  ['"2024-03-31T02:30:00"', '2024-03-31T01:30:00.000Z'],
  ['"2024-10-27T02:30:00"', '2024-10-27T00:30:00.000Z'],
  ['"2024-10-27T03:00:00"', '2024-10-27T02:00:00.000Z'],
  ['"Tue, 05 Mar 2024 14:30:00 GMT"', '2024-03-05T14:30:00.000Z'],
  ['"Tuesday, 05-Mar-24 14:30:00 GMT"', '2024-03-05T14:30:00.000Z'],
  ['"Tue Mar  5 14:30:00 2024"', '2024-03-05T14:30:00.000Z'],
  ['"Tue Mar 05 14:30:00 UTC 2024"', '2024-03-05T14:30:00.000Z'],
  ['"Tue Mar 05 2024 14:30:00 GMT+0200 (Eastern European Standard Time)"', '2024-03-05T12:30:00.000Z'],
  ['"Mar 5, 2024, 2:30:00 PM"', '2024-03-05T13:30:00.000Z'],
  ['"2024/03/05 14:30:00"', '2024-03-05T13:30:00.000Z'],
  ['"12/25/2024 14:30"', '2024-12-25T13:30:00.000Z'],
  ['[2024,3,5]', '2024-03-05T00:00:00.000Z'],
  ['[2024,3,5,14,30]', '2024-03-05T13:30:00.000Z'],
  ['[2024,3,5,14,30,15,123999999]', '2024-03-05T13:30:15.123Z'],
  ['[2024,3,5,14,30,15,123]', '2024-03-05T13:30:15.123Z'],
  ['1709649015123', '2024-03-05T14:30:15.123Z'],
  ['"1709649015123"', '2024-03-05T14:30:15.123Z'],
  ['1709649015', '1970-01-20T18:54:09.015Z'],
  ['1709649015.000000000', '2024-03-05T14:30:15.000Z'],
  ['1709649015.123999999', '2024-03-05T14:30:15.123Z'],
  ['1709683199.999999999', '2024-03-05T23:59:59.999Z'],
  ['1709649015.000000001', '2024-03-05T14:30:15.000Z'],
  ['1.709649015E9', '2024-03-05T14:30:15.000Z'],
  ['-1.500000000', '1969-12-31T23:59:59.500Z'],
])('%s in Paris is %s', async (json, expected) => {
  expect((await read(Row, `{"n":1709649015,"at":${json}}`, PARIS)).at).toEqual(new Date(expected));
  expect(await read(Date, json, PARIS)).toEqual(new Date(expected));
});

test.each([
  '"05.03.2024"',
  '"05/03/24 10:00"',
  '"2024-02-30"',
  '"2023-02-29T10:00:00Z"',
  '"Feb 30 2024"',
  '"Tue Mar 05 14:30:00 CST 2024"',
  '"2024-03-05T10:00[Mars/Olympus]"',
  '"order 12"',
  '"20240305"',
  '"14:30:00"',
  '""',
  '[2024,13,5]',
  '[14,30,15]',
  '1e30',
])('%s is refused with its path and the mend', async (json) => {
  const error = await rejection(read([Row], `[{"at":${json}}]`, PARIS));
  expect(error).toMatchObject({ code: 'FEIGN_DECODE', path: '[0].at', message: expect.stringContaining('dateFormat') });
});

test("a list of Jackson's arrays, or of timestamps, stays a list", async () => {
  expect((await read(Row, '{"at":[[2024,3,5],[2024,3,6]]}')).at).toEqual([
    new Date('2024-03-05'),
    new Date('2024-03-06'),
  ]);
  expect((await read(Row, '{"at":[1709649015123,1709649015124,1709649015125]}')).at).toHaveLength(3);
});

test.each([
  ['millis', '1709645415123', AT],
  ['seconds', '1709645415.123', AT],
  ['seconds', '1709645415', new Date(1709645415000)],
  ['seconds', '-1.500', new Date(-500)],
  ['array', '[2024,3,5,14,30,15,123000000]', AT],
  ['yyyy-MM-dd HH:mm:ss.SSS', '"2024-03-05 14:30:15.123"', AT],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX", '"2024-03-05T14:30:15.123000+01:00"', AT],
  ["yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", '"2024-03-05T13:30:15.123Z"', AT],
  ["EEE, d MMM yy h:mm a 'o''clock' z", `"Tue, 5 Mar 24 2:30 PM o'clock GMT+01:00"`, new Date('2024-03-05T13:30Z')],
  ['dd.MM.yyyy', '"05.03.2024"', new Date('2024-03-05')],
  ['yyyyMMddHHmm', '"202403050000"', new Date('2024-03-04T23:00Z')],
])('%s writes and reads %s, as a setting and as a shape', async (dateFormat, json, value) => {
  expect(await written(undefined, [value], { ...PARIS, dateFormat })).toBe(`[${json}]`);
  expect(await written(date(dateFormat), value, { ...PARIS, dateFormat: 'millis' })).toBe(json);
  expect(await read(Date, json, { ...PARIS, dateFormat })).toEqual(value);
  expect(await read(date(dateFormat), json, PARIS)).toEqual(value);
  expect(await read(date(dateFormat), JSON.stringify(AT), PARIS)).toEqual(AT);
});

test.each(['America/Los_Angeles', 'Pacific/Kiritimati', 'GMT+8'])('a day does not shift in %s', async (timeZone) => {
  for (const [dateFormat, json, back] of [
    ['yyyy-MM-dd', '"2024-03-05"', '"2024-03-05"'],
    ['array', '[2024,3,5]', '[2024,3,5]'],
    ['yyyy-MM-dd HH:mm', '"2024-03-05"', '"2024-03-05 00:00"'],
  ]) {
    const settings = { timeZone, dateFormat };
    expect(await written(Date, await read(Date, json!, settings), settings)).toBe(back);
  }
  const localMidnight = await read(Date, '"2024-03-05T00:00"', { timeZone });
  expect(await written(date('yyyy-MM-dd'), localMidnight, { timeZone })).toBe('"2024-03-05"');
});

test('a local time that falls on midnight UTC is not taken for a day', async () => {
  const settings = { timeZone: 'America/Los_Angeles' };
  const afternoon = await read(Date, '"2024-03-05T16:00:00"', settings);
  expect(await written(date('yyyy-MM-dd'), afternoon, settings)).toBe('"2024-03-05"');
});

test("parameters follow their own format and the zone, and not JSON's format", async () => {
  class Filter {
    @Shape(date('dd.MM.yyyy HH')) untilHour!: Date;
  }
  const parameters: any[] = [
    PathVariable('day', { type: date('yyyy-MM-dd') }),
    RequestParam('at', { type: [date('seconds')] }),
    RequestParam('plain'),
    QueryMap({ type: Filter }),
    RequestHeader('x-at', { type: date('millis') }),
    FormField('at', { type: date('yyyyMMdd') }),
  ];
  const settings = { ...PARIS, dateFormat: 'array', naming: 'snake_case' } as const;
  const { sent } = await endpoint(Post('/{day}'), parameters, undefined, settings);
  const { url, headers, body } = await sent(AT, [AT], AT, { untilHour: AT }, AT, AT);
  expect([decodeURIComponent(url), headers['x-at'], `${body}`]).toEqual([
    `/2024-03-05?at=1709645415.123&plain=${AT.toISOString()}&untilHour=05.03.2024 14`,
    '1709645415123',
    'at=20240305',
  ]);
});

test.each([
  ['YYYY-MM-dd', 'year of a week'],
  ['yyyy-MM-DD', 'day of the year'],
  ['yyyy-MM-dd hh:mm', "needs an 'a'"],
  ['yyyy-mm-dd', "lacks 'M'"],
  ['HH:mm', "lacks 'y'"],
  ['yyyy-MM-ddTHH', "'T' is not supported"],
  ["yyyy-MM-dd'T", 'not supported'],
  ['yyyy-MM-dd[ HH]', "'[' is not supported"],
])('the pattern %s is a ConfigError', (dateFormat, problem) => {
  const fault = expect.objectContaining({ code: 'FEIGN_CONFIG', message: expect.stringContaining(problem) });
  expect(() => date(dateFormat)).toThrow(fault);
  expect(() => createFeign({ defaults: { dateFormat } })).toThrow(fault);
});

test.each(['Europe/Pariss', 'CST', ''])("the zone '%s' is a ConfigError", (timeZone) => {
  expect(() => createFeign({ defaults: { timeZone } })).toThrow('defaults.timeZone is not valid');
});

test('a year that a pattern cannot hold is refused, and nothing is sent', async () => {
  const { call, server } = await endpoint(Get(), [RequestParam('d', { type: date('dd/MM/yy') }) as ParameterDecorator]);
  expect((await rejection(call(new Date('1999-01-01')))).message).toMatch("argument 1 ('d') does not fit its type");
  expect(server.requests).toEqual([]);
});

test.each(['2024-13-05 10:00:00', '2024-00-05 10:00:00', '2024-03-00 10:00:00', '2024-02-30 10:00:00'])(
  "%s is no time in the process's zone either",
  async (text) => expect((await rejection(read(Date, `"${text}"`))).code).toBe('FEIGN_DECODE'),
);
