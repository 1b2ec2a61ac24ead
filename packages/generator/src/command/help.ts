export const HELP = `Generates feign-ts clients from Java source or from an OpenAPI description.

Usage
  feign-ts generate <Java folder | OpenAPI file or URL> --out <folder> [options]
  feign-ts generate [--config feign-ts.config.json] [--check]

Examples
  feign-ts generate ../user-service --out src/users
  feign-ts generate http://localhost:8080/v3/api-docs --name users --out src/users

Then, with "experimentalDecorators": true in tsconfig.json:
  import { createFeign } from 'feign-ts';
  import { UserClient } from './users/index.js';
  const users = createFeign({ services: { users: { servers: ['localhost:8080'] } } }).client(UserClient);

Options
  --out <folder>              where the files go; its index.ts exports every client and type
  --check                     write nothing, and exit with 1 if the folder is out of date
  --name <service>            the service's name, where the source has none
  --only <names>              only these clients or tags, with commas; * is a wildcard
  --long <type>               a 64-bit integer is a number (the default, which refuses one past 2^53), a string or a bigint
  --dates <form>              how times are written in JSON: iso (the default), millis, seconds, array or a Java pattern;
                              with string they stay text, and are no Date
  --downloads <form>          a binary reply is bytes (the default) or a stream
  --envelope <Type:code=0>    give the payload of this wrapper, and throw unless that field has that value
  --type <Name=type>          a stand-in for a type: string, number, boolean, unknown, Date, decimal, any of these with [],
                              ./file.js#Name, or for Java a Java type such as List<String>
  --import-extension <end>    how imports end: js (the default), ts or none
  --config <file>             the same options as JSON, with their names in camel case

For Java: @FeignClient, @HttpExchange and @RequestLine interfaces
  --controllers               also read @RestController classes
  --with <folder>             more source to look for types and constants in
  --constant <Class.NAME=v>   a stand-in for a constant from a jar
  --naming <strategy>         the service's Jackson naming, such as snake_case
  --nullable                  a method may give null, as it does in Java for an empty reply

For OpenAPI 3.0, 3.1 and Swagger 2, as JSON or YAML
  --base-path <path>          in place of the path of the description's server
  --allow-ref <folder | URL>  follow a $ref to there; by default only the description's own folder is read
  --header <Name: value>      send this with the request for the description

--only, --type, --with, --constant, --allow-ref and --header may be repeated.
The exit code is 0 on success, 1 if --check finds a change, and 2 for input that cannot be used.`;
