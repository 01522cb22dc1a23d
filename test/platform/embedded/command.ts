// A command that holds a lease until its standard input closes: command.ts HOME SERVICE...
import { once } from 'node:events';
import { defaultCache } from '../../../src/platform/embedded/downloads/cache.ts';
import { joinStack, type Service } from '../../../src/platform/embedded/stack.ts';

const [home = '', ...services] = process.argv.slice(2);
const stack = await joinStack({ home, cache: defaultCache(), services: services as Service[] });
console.log(JSON.stringify(stack.addresses));
await once(process.stdin.resume(), 'end');
await stack.leave();
