export { Reuse } from './reuse';
