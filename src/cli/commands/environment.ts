import { Command } from 'commander';
import { createInterface } from 'node:readline';
import { HogstepError } from '../../encoding/errors.js';
import { Environment } from '../../environment/environment.js';
import { parseRequest } from '../../environment/requests.js';
import { botLimits, botMemoryOption, botSecondsOption, type LimitFlags } from '../bot-faults.js';
import { settingsFrom } from '../match-setup.js';
import { dataOption } from '../options.js';
import { note } from '../terminal.js';

async function answerLines({ data, ...flags }: LimitFlags & { data?: string[] }): Promise<void> {
  const environment = new Environment({
    findContent(map, script) {
      const { folders, settings } = settingsFrom({ data, map, script, bots: [], fetch: false });
      return { folders, settings: { map: settings.map, scripts: settings.scripts ?? [] } };
    },
    limits: botLimits(flags),
    warn: (text) => note(`warning: ${text}`),
  });
  try {
    for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
      if (line.trim() === '') continue;
      let answer: object;
      try {
        answer = await environment.answer(parseRequest(line.trim()));
      } catch (error) {
        if (!(error instanceof HogstepError)) throw error;
        answer = { error: { code: error.code, message: error.message } };
      }
      process.stdout.write(`${JSON.stringify(answer)}\n`);
    }
  } finally {
    await environment.close();
  }
}

export const environmentCommand = () =>
  new Command('environment')
    .description('play matches choice by choice for a learning program, in lines of JSON on standard input')
    .addOption(dataOption())
    .addOption(botSecondsOption())
    .addOption(botMemoryOption())
    .action(answerLines);
