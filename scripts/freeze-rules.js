// node scripts/freeze-rules.js VERSION. Builds rules/VERSION.cjs again from the commit that released it, and fails
// unless that gives the bytes that rules/released.json pins. scripts/add-release.js freezes a new version.
import fs from 'node:fs';
import { ROOT, withCheckout } from './release/checkout.js';
import { freeze } from './release/freeze.js';

const released = JSON.parse(fs.readFileSync(`${ROOT}/rules/released.json`, 'utf8'));
const [version] = process.argv.slice(2);
if (!Object.hasOwn(released, version)) throw new Error(`give one of the versions ${Object.keys(released)}`);

const { commit, sha256 } = released[version];
const frozen = await withCheckout(commit, freeze);
if (frozen.sha256 !== sha256) throw new Error(`commit ${commit} now gives ${frozen.sha256}, not ${sha256}`);
fs.writeFileSync(`${ROOT}/rules/${version}.cjs`, frozen.text);
console.log(`rules/${version}.cjs is rebuilt, and has its pinned hash`);
