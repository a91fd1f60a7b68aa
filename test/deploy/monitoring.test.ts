import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { launch, ROOT, scratchFolder } from '../support/command-line.js';
import { open } from '../support/real-server.js';
import { describeIfInstalled } from '../support/system-package.js';

const ALERTS = `${ROOT}/deploy/alerts.yml`;
const rules = parse(fs.readFileSync(ALERTS, 'utf8')).groups.flatMap((group) => group.rules);
const { panels } = JSON.parse(fs.readFileSync(`${ROOT}/deploy/grafana-dashboard.json`, 'utf8'));
const queries = panels.flatMap(({ targets }) =>
  targets.map(({ expr }) => expr.replaceAll('$__rate_interval', '1m')),
);

/** For each alert, series that must raise it within two hours, with a sample a minute. */
const TROUBLES = {
  HogstepDown: { 'up{job="hogstep"}': '0x120' },
  HogstepStoreAway: { hogstep_cut_off: '1x120' },
  HogstepArchiveBacklog: { hogstep_archive_backlog: '1+1x120' },
  HogstepFramesLate: {
    'hogstep_tick_lag_seconds_bucket{le="0.25"}': '0+90x120',
    'hogstep_tick_lag_seconds_bucket{le="0.5"}': '0+100x120',
    'hogstep_tick_lag_seconds_bucket{le="+Inf"}': '0+100x120',
  },
  HogstepFull: { 'hogstep_refusals_total{code="server_full"}': '0x115 1x5' },
  HogstepNearlyFull: {
    'hogstep_rooms{phase="lobby"}': '45x120',
    'hogstep_rooms{phase="playing"}': '50x120',
    hogstep_max_rooms: '100x120',
  },
  HogstepInternalErrors: { 'hogstep_refusals_total{code="internal"}': '0x115 1x5' },
  HogstepThreadsDying: { hogstep_thread_deaths_total: '0+1x120' },
  HogstepMatchesAborted: { 'hogstep_matches_total{status="aborted"}': '0+1x120' },
  HogstepDesyncs: { hogstep_desyncs_total: '0+1x120' },
  HogstepBotsLate: { hogstep_bot_fallbacks_total: '0+10x120' },
  HogstepProviderAway: { 'hogstep_refusals_total{code="unreachable"}': '0+1x120' },
  HogstepLeftDraining: { hogstep_draining: '1x120' },
};

/** The series of a server that has just started, with their values. */
async function freshSeries() {
  const text = await (await (await open()).get('/metrics')).text();
  return Object.fromEntries(Array.from(text.matchAll(/^(\w\S*) (\S+)$/gm), ([, ...pair]) => pair));
}

test('a new server has every metric and label that the alerts and the dashboard name', async () => {
  const series = Object.keys(await freshSeries());
  const selectors = [...rules.map(({ expr }) => expr), ...queries].flatMap((expr) => [
    ...expr.matchAll(/\b((?:hogstep|process|nodejs)_\w+)(?:\{(.*?)\})?/g),
  ]);
  const exists = ([, name, labels = '']) => {
    // Prometheus adds those two.
    const wanted = labels.split(',').filter((label) => !/^(job|instance)=/.test(label));
    return series.some(
      (each) => each.split('{')[0] === name && wanted.every((label) => each.includes(label)),
    );
  };
  expect(selectors.length).toBeGreaterThan(rules.length);
  expect(selectors.filter((selector) => !exists(selector)).map(([text]) => text)).toEqual([]);
});

describeIfInstalled(spawnSync('promtool', ['--version']).status === 0, 'promtool is not installed')(
  'promtool',
  () => {
    /** JSON is YAML too. */
    async function promtool(args, file) {
      const cwd = scratchFolder({ 'given.yml': JSON.stringify(file) });
      const { status, stdout, stderr } = await launch('promtool', [...args, 'given.yml'], { cwd }).done;
      expect(status, stdout + stderr).toBe(0);
    }

    test("accepts the rules and the dashboard's queries", async () => {
      const recorded = queries.map((expr, n) => ({ record: `query${n}`, expr }));
      await promtool(['check', 'rules', ALERTS], { groups: [{ name: 'dashboard', rules: recorded }] });
    });

    test('raises each alert for its trouble alone, and none for a new server', async () => {
      expect(Object.keys(TROUBLES)).toEqual(rules.map(({ alert }) => alert));
      const quiet = Object.entries(await freshSeries()).map(([series, value]) => [series, `${value}x120`]);
      const scenario = (given, alerts) => ({
        interval: '1m',
        input_series: Object.entries({ 'up{job="hogstep"}': '1x120', ...given }).map(([series, values]) => ({
          series,
          values,
        })),
        promql_expr_test: [
          {
            expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
            eval_time: '2h',
            exp_samples: alerts.map((alert) => ({ labels: `{alertname="${alert}"}`, value: 1 })),
          },
        ],
      });
      const tests = Object.entries(TROUBLES).map(([alert, given]) => scenario(given, [alert]));
      await promtool(['test', 'rules'], {
        rule_files: [ALERTS],
        tests: [scenario(Object.fromEntries(quiet), []), ...tests],
      });
    });
  },
);
