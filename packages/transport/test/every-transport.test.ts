import { CARRIERS } from './carriers';
import { transportSuite } from './suite';

describe.each(CARRIERS)('$name', transportSuite);
