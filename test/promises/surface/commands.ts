import type { Argument, Command, Option } from 'commander';
import { INTERRUPTED } from '../../../src/cli/terminal.ts';
import { start } from '../../support/cli.ts';
import { exactly, type Fact } from './facts.ts';

export function commandsIn(command: Command): Command[] {
  return [command, ...command.commands.flatMap(commandsIn)];
}

export function nameOf(command: Command): string {
  return command.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name();
}

function inputFacts(owner: string, path: string, input: Argument | Option, required: boolean, values = true): Fact[] {
  const types = input.argChoices?.map((choice) => JSON.stringify(choice)) ?? [values ? 'string' : 'switch'];
  const facts: Fact[] = [
    { owner, verb: 'takes', path, optional: !required, types: [...types, ...(input.variadic ? ['many'] : [])] },
  ];
  if (input.defaultValue !== undefined) {
    facts.push({ owner, verb: 'defaults', path, types: [JSON.stringify(input.defaultValue)] });
  }
  return facts;
}

/** An argument is identified by its position, since its name appears only in the help text. */
export function commandFacts(program: Command): Fact[] {
  return commandsIn(program).flatMap((command) => {
    const owner = nameOf(command);
    const names = command.commands.flatMap((each) => [each.name(), ...each.aliases()]);
    return [
      ...names.map((name): Fact => ({ owner, verb: 'takes', path: name, optional: true, types: ['command'] })),
      ...command.registeredArguments.flatMap((each, at) =>
        inputFacts(owner, `argument ${at + 1}`, each, each.required),
      ),
      ...command.options.flatMap((option) =>
        [option.long, option.short].flatMap((flag) =>
          flag ? inputFacts(owner, flag, option, option.mandatory, option.required || option.optional) : [],
        ),
      ),
    ];
  });
}

export async function exitFacts(): Promise<Fact[]> {
  const cases = {
    done: { args: ['--version'] },
    failed: { args: ['detect', '-'], input: 'date,count\n2026-01-01,-1\n' },
    'wrong usage': { args: ['--no-such-flag'] },
  };
  const seen = Object.entries(cases).map(async ([name, { args, ...options }]) =>
    exactly('tocsin', `exit status, ${name}`, (await start(args, options).ended).status),
  );
  return [...(await Promise.all(seen)), exactly('tocsin', 'exit status, interrupted', INTERRUPTED)];
}
