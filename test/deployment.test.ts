import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { settingsFromCommandLine, unknownVariables } from '../src/cli/server-flags.js';
import { ROOT } from './support/command-line.js';

const read = (file) => fs.readFileSync(`${ROOT}/${file}`, 'utf8');
const { services } = parse(read('docker-compose.yml'), { merge: true });

test("the image's and the cluster's variables are valid settings", () => {
  const image = Object.fromEntries(
    Array.from(read('Dockerfile').matchAll(/(HOGSTEP_\w+)=(\S+)/g), ([, ...pair]) => pair),
  );
  const environment = { ...image, ...services.node1.environment };
  expect(unknownVariables(environment)).toEqual([]);
  expect(settingsFromCommandLine({}, environment)).toMatchObject({
    host: '0.0.0.0',
    port: 7480,
    redis: 'redis://redis:6379',
  });
});

test("Kubernetes' variables for services of our name are passed over", () => {
  const links = {
    HOGSTEP_PORT: 'tcp://10.0.0.1:80',
    HOGSTEP_PORT_80_TCP: 'tcp://10.0.0.1:80',
    HOGSTEP_PORT_80_TCP_ADDR: '10.0.0.1',
    HOGSTEP_SERVICE_HOST: '10.0.0.1',
    HOGSTEP_SERVICE_PORT_HTTP: '80',
    HOGSTEP_REDIS_PORT: 'tcp://10.0.0.2:6379',
    HOGSTEP_REDIS_SERVICE_PORT: '6379',
  };
  expect([settingsFromCommandLine({}, links), unknownVariables(links)]).toEqual([{}, []]);
  expect(() => settingsFromCommandLine({}, { HOGSTEP_PORT: 'eighty' })).toThrow('HOGSTEP_PORT');
});

test('the proxy knows every node, and the image has all that the package ships to run', () => {
  const upstreams = Array.from(read('deploy/nginx.conf').matchAll(/server (\w+):7480/g), ([, name]) => name);
  expect(upstreams).toEqual(services.proxy.depends_on);
  const needed = JSON.parse(read('package.json')).files.filter(
    (name) => !name.startsWith('!') && !['docs', 'examples'].includes(name),
  );
  expect(needed.filter((name) => !read('Dockerfile').includes(`/app/${name} `))).toEqual([]);
});
