export type { SeenRequest } from './seen-request';
export type { Stub, StubbedReply, StubbedValue } from './stub';
export { createStubs, type RemoteMethodName, type StubFor, type Stubs } from './stubs';
