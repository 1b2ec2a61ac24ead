export type { SeenRequest } from './seen-request';
export type { Stub, StubbedReply, StubbedValue } from './stub';
export { createStubs, type Stubs, type RemoteName, type StubFor } from './stubs';
