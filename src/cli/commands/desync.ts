import { Command } from 'commander';
import { HogstepError } from '../../encoding/errors.js';
import { writeFile } from '../../node/write-file.js';
import type { Archive } from '../../server/archive/archive.js';
import { decodeReport, type DesyncReport } from '../../server/jobs/desync-report.js';
import { isPostgresUrl } from '../../server/settings.js';
import { withFile } from '../named-file.js';
import { jsonOption, redisOption, usageError } from '../options.js';
import { print, printJson } from '../terminal.js';

const REPORTS_LISTED = 100;

interface DesyncFlags {
  store?: string;
  redis?: string;
  database?: string;
  save?: string;
  json?: boolean;
}

function show({ replay, ...report }: DesyncReport, flags: DesyncFlags): void {
  if (flags.save !== undefined) writeFile(flags.save, replay);
  const { differences } = report;
  const sections = differences && [...new Set(differences.map(({ section }) => section))];
  if (flags.json) return printJson({ ...report, sections });
  print(`Desync of ${report.member} in match ${report.matchId}, reported ${report.createdAt}`);
  print(`Last agreeing check:   ${report.agreedTick === null ? 'none' : `tick ${report.agreedTick}`}`);
  print(`First differing check: tick ${report.tick}`);
  if (!sections) return print('The client did not send its state.');
  print(
    `Sections that differ:  ${sections.join(', ') || 'none; the client sent a wrong hash of the right state'}`,
  );
  for (const { field, server, client } of differences)
    print(`  ${field}: server ${server}, client ${client}`);
}

async function showStored(archive: Archive, id: string | undefined, flags: DesyncFlags): Promise<void> {
  if (id !== undefined) {
    const bytes = await archive.readReport(id);
    if (!bytes) throw new HogstepError('not_found', `the store has no report ${id}`);
    return show(decodeReport(bytes), flags);
  }
  const reports = await archive.listReports({ limit: REPORTS_LISTED });
  if (flags.json) return printJson({ reports });
  if (reports.length === 0) print('The store has no desync reports.');
  for (const report of reports)
    print(`${report.id}  ${report.createdAt}  tick ${report.tick}  ${report.member}`);
}

async function desync(report: string | undefined, flags: DesyncFlags): Promise<void> {
  if ((flags.store ?? flags.redis ?? flags.database) === undefined) {
    if (report === undefined) throw usageError("give a report's file, --store, --redis or --database");
    return show(withFile(report, decodeReport), flags);
  }
  if (flags.database !== undefined && !isPostgresUrl(flags.database))
    throw usageError('--database must be like postgres://user:password@host/name');
  const storage = await (await import('../../server/storage.js')).readArchive(flags);
  await showStored(storage.archive, report, flags).finally(() => storage.close());
}

export const desyncCommand = () =>
  new Command('desync')
    .description("print a desync report, or list those in a server's store")
    .argument('[report]', "a report's file, or its id in a store")
    .option('--store <dir>', "a server's store, which may be in use")
    .addOption(redisOption("a cluster's Redis").conflicts('store'))
    .option('--database <url>', 'the PostgreSQL database of a server that has one')
    .option('--save <file>', 'write the replay that comes with the report')
    .addOption(jsonOption())
    .action(desync);
