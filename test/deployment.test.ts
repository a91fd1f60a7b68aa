import fs from 'node:fs';
import { BlockList } from 'node:net';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { settingsFromCommandLine, unknownVariables } from '../src/cli/server-flags.js';
import { ROOT } from './support/command-line.js';

const read = (file) => fs.readFileSync(`${ROOT}/${file}`, 'utf8');
const withDefaults = (text) => text.replace(/\$\{\w+:-(.*?)\}/g, (_, stock) => stock || "''");
const { services, networks } = parse(withDefaults(read('docker-compose.yml')), { merge: true });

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

test('the proxy knows every node, and they trust its address, which nothing else can have', () => {
  const [, name] = /set \$nodes (\w+):7480/.exec(read('deploy/nginx.conf'));
  const address = services.proxy.networks.front.ipv4_address;
  for (const node of services.proxy.depends_on.map((each) => services[each])) {
    expect([node.networks.front.aliases, node.ports]).toEqual([[name], undefined]);
    expect(settingsFromCommandLine({}, node.environment).trustedProxies).toEqual([address]);
  }
  const holds = (network) => {
    const [list, [start, bits]] = [new BlockList(), network.split('/')];
    list.addSubnet(start, Number(bits));
    return list.check(address);
  };
  const [{ subnet, ip_range, gateway }] = networks.front.ipam.config;
  expect([holds(subnet), holds(ip_range), gateway === address]).toEqual([true, false, false]);
});

test('the image has all that the package ships to run', () => {
  const needed = JSON.parse(read('package.json')).files.filter(
    (name) => !name.startsWith('!') && !/^(deploy|docs|examples|python\/.*|CONTRIBUTING\.md)$/.test(name),
  );
  expect(needed.filter((name) => !read('Dockerfile').includes(`/app/${name} `))).toEqual([]);
});
