import type { Command } from 'commander';
import { invocation } from '../../terminal.ts';

export function doctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check this machine and any servers you have configured, and suggest a fix for each problem')
    .action(async () => {
      const { settings, print } = invocation();
      const { diagnose } = await import('../../../features/status/diagnose.ts');
      for (const check of await diagnose(settings)) {
        const fix = check.cure ? `\n      ${check.cure}` : '';
        await print(check, () => `${check.ok ? 'ok  ' : 'FAIL'}  ${check.name}: ${check.detail}${fix}`);
        if (!check.ok) process.exitCode = 1;
      }
    });
}
