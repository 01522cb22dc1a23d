// A command that holds a lease until its standard input closes: command.ts HOME SERVICE...
import { once } from 'node:events';
import { defaultCache } from '../../src/runtime/cache.ts';
import { joinStack, type Service } from '../../src/runtime/stack.ts';

const [home = '', ...services] = process.argv.slice(2);
const stack = await joinStack({ home, cache: defaultCache(), services: services as Service[] });
console.log(JSON.stringify(stack.addresses));
await once(process.stdin.resume(), 'end');
await stack.leave();
