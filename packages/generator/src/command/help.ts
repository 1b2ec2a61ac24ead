export const HELP = `Generates feign-ts clients from Java source or from an OpenAPI description.

Usage
  feign-ts generate <Java folder | OpenAPI file or URL> --out <folder> [options]
  feign-ts generate [--config feign-ts.config.json] [--check]

Examples
  feign-ts generate ../user-service --out src/users
  feign-ts generate http://localhost:8080/v3/api-docs --name users --out src/users

To use a generated client, set "experimentalDecorators": true in tsconfig.json, and write:
  import { createFeign } from 'feign-ts';
  import { UserClient } from './users/index.js';
  const users = createFeign({ services: { users: { servers: ['localhost:8080'] } } }).client(UserClient);

Options
  --out <folder>              Writes the files to this folder. Its index.ts exports every client and type.
  --check                     Writes nothing, and exits with 1 if the folder is out of date.
  --name <service>            Names the service, if the source does not name it.
  --only <names>              Generates only these clients, tags, methods or operation ids, and the types that they need.
                              Separate them with commas. * is a wildcard.
  --rename <old=new>          Renames a method. The old name may be an operation id, or Client.method.
  --long <type>               Sets the type of 64-bit integers: number (the default), string or bigint.
                              With number, a value beyond 2^53 fails the call.
  --dates <form>              Says how times are written in JSON: iso (the default), millis, seconds, array or a Java
                              pattern. With string, times stay strings and do not become Dates.
  --downloads <form>          Says how a binary reply is returned: bytes (the default) or stream.
  --envelope <Type:code=0>    Unwraps replies of this wrapper type. A method returns the payload, or throws if the
                              field (here code) does not have the value (here 0).
  --type <Name=type>          Uses another type in place of Name: string, number, boolean, unknown, Date or decimal,
                              with or without []. It may also be your own type, written as ./file.js#Name.
                              For Java source, it may be a Java type such as List<String>.
  --naming <strategy>         Names the service's Jackson naming strategy, such as snake_case.
  --nullable                  Lets methods return null, as they do in Java for an empty reply.
  --base-path <path>          Uses this path in place of a description's server path or a controller's context path.
  --import-extension <end>    Sets the ending of import paths: js (the default), ts or none.
  --config <file>             Reads these options from a JSON file, where their names are in camel case.
                              Four names are plural there: types, constants, allowRefs and headers.

For Java: @FeignClient, @HttpExchange and @RequestLine interfaces
  --controllers               Also reads @RestController classes.
  --with <folder>             Also looks for types and constants in this folder.
  --constant <Class.NAME=v>   Gives the value of a constant that is not in the source, such as one from a jar.
  --boot <2 | 3 | 4>          Gives Spring Boot's generation, in place of the one in the build file.

For OpenAPI 3.0 to 3.2 and Swagger 2, as JSON or YAML
  --springdoc, --no-springdoc Says whether springdoc wrote the description, which is then read as Spring behaves.
  --allow-ref <folder | URL>  Allows a $ref to lead there. By default, only the description's own folder is read.
  --header <Name: value>      Sends this header when the description is downloaded.

--only, --rename, --type, --with, --constant, --allow-ref and --header may be repeated.
The exit code is 0 on success, 1 if --check finds a change, and 2 for input that cannot be used.`;
