/** Hedgewars' answers to a plan of scenarios, and the JSON file that keeps them, one to a line. */
import fs from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { judge } from './agreement.js';
import { onHedgewars, onHogstep } from './engines.js';
import { matchesOf } from './scenarios.js';

const endingOf = ({ how, to, damage }) => ({ how, to, damage });

export async function record(plan, { control = false } = {}) {
  const recording = { ...plan, lands: {}, answers: {} };
  for (const map of plan.maps) {
    for (const list of matchesOf(plan, map)) {
      const { land, answers } = await onHedgewars(map, list);
      recording.lands[map] = land;
      Object.assign(recording.answers, answers);
      if (!control) continue;
      const nudged = await onHedgewars(map, list, { nudge: true });
      for (const { id } of list) answers[id].control = endingOf(nudged.answers[id]);
    }
  }
  return recording;
}

/** Plays a plan on hogstep, and judges each scenario by the recording. */
export function compare(hogstep, plan, recording) {
  return plan.maps.flatMap((map) =>
    matchesOf(plan, map).flatMap((list) => {
      const { land, answers } = onHogstep(hogstep, map, list);
      if (land !== recording.lands[map])
        throw new Error(`the land of ${map} is "${land}", but in Hedgewars "${recording.lands[map]}"`);
      return list.map(({ id }) => judge(id, recording.answers[id], answers[id]));
    }),
  );
}

export function writeRecording(file, { answers, ...head }, { paths = true } = {}) {
  const rows = Object.entries(answers).map(([id, answer]) => {
    const kept = paths
      ? { ...answer, path: deflateRawSync(answer.path, { level: 9 }).toString('base64') }
      : { ...endingOf(answer), control: answer.control };
    return `"${id}":${JSON.stringify(kept)}`;
  });
  fs.writeFileSync(file, `${JSON.stringify(head).slice(0, -1)},"answers":{\n${rows.join(',\n')}\n}}\n`);
}

export function readRecording(file) {
  const recording = JSON.parse(fs.readFileSync(file, 'utf8'));
  for (const answer of Object.values(recording.answers))
    answer.path &&= String(inflateRawSync(Buffer.from(answer.path, 'base64')));
  return recording;
}
