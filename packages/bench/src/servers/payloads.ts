/** The benchmark server's small reply. It echoes what was asked, so that every call can be checked. */
export interface User {
  id: number;
  /** The query value of a GET, or the size of a POST's body. */
  echo: string | number;
  /** Which instance answered. */
  instance: number;
}

export interface OrderData {
  id: number | bigint;
  placedAt: string;
  customer: { name: string; email: string };
}

/** The query value of a GET. It needs encoding. */
export const QUERY = 'Ada Lovelace & co';
/** Asking for this user gives a 500. */
export const FAILING_ID = 0;
/** And for this one a 404, with Spring Boot's error body. */
export const MISSING_ID = 1e11;
export const NOT_FOUND_JSON =
  '{"timestamp":"2024-05-01T10:00:00.000+00:00","status":404,"error":"Not Found","path":"/users"}';
/** With this query value, the echo is the request's Authorization, X-Request-Id and traceparent, with commas between. */
export const ECHO_HEADERS = 'headers';
export const ORDERS_PER_MB = 5000;
export const FIRST_LARGE_ID = 227490627192107008n;

/** About 200 bytes. */
export function userJson(id: number, echo: string | number, instance: number): string {
  return (
    `{"id":${id},"echo":${JSON.stringify(echo)},"instance":${instance},"name":"Ada Lovelace","email":"ada@example.com",` +
    '"active":true,"roles":["admin","author"],"address":{"street":"12 St James Square","city":"London"}}'
  );
}

/** A list of orders of 200 bytes each, whose ids count up from `firstId`. */
export function ordersJson(count: number, firstId = 0n): string {
  const orders = Array.from({ length: count }, (_, index) => {
    const start =
      `{"id":${firstId + BigInt(index)},"placedAt":"${new Date(1.7e12 + index * 60_000).toISOString()}",` +
      `"total":${(index % 9973) / 100},"paid":${index % 3 > 0},` +
      `"customer":{"name":"Customer ${index}","email":"c${index}@example.com"},"note":"`;
    return `${start.padEnd(197, 'leave at the door ')}"}`;
  });
  return `[${orders.join(',')}]`;
}

/** 1 KB as JSON. */
export function newUser(): object {
  const user = {
    name: 'Ada Lovelace',
    email: 'ada@example.com',
    addresses: Array.from({ length: 10 }, (_, index) => ({
      street: `${index + 1} St James Square`,
      city: 'London',
      floor: index,
      primary: index === 0,
    })),
    about: '',
  };
  return { ...user, about: ''.padEnd(1024 - JSON.stringify(user).length, 'Writes programs. ') };
}

/** From this id on, a user's reply is fresh for an hour. No run makes so many calls. */
export const FIRST_CACHEABLE_ID = 1e12;
