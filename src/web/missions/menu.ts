/** The server's missions, with what the player has made of them. */
import { campaignProgress, type CampaignInfo, type Catalogue, type MissionInfo } from '../../client/index.js';
import { campaignOf, campaignVariables, missionProgress, TUTORIAL } from './progress.js';

export interface MenuEntry extends MissionInfo {
  open: boolean;
  won: boolean;
}

export const missionsOfKind = ({ missions = [] }: Catalogue, kind: MissionInfo['kind']): MenuEntry[] =>
  missions
    .filter((mission) => mission.kind === kind)
    .sort((a, b) => Number(b.script === TUTORIAL) - Number(a.script === TUTORIAL))
    .map((mission) => ({ ...mission, open: true, won: missionProgress.value[mission.script]?.won ?? false }));

export function missionsOfCampaign({ missions = [] }: Catalogue, campaign: CampaignInfo): MenuEntry[] {
  const variables = campaignVariables.value[`Missions/Campaign/${campaign.name}`];
  return campaignProgress(campaign, variables).missions.flatMap((standing) => {
    const mission = missions.find(({ script }) => script === standing.script);
    return mission ? { ...mission, ...standing } : [];
  });
}

/** The first one after it that is open and not yet won, or else one before it. A campaign's map is such a mission. */
export function nextMission(catalogue: Catalogue, script: string): MenuEntry | undefined {
  const campaign =
    campaignOf(script) && catalogue.campaigns?.find(({ missions }) => missions.includes(script));
  const kind = catalogue.missions?.find((mission) => mission.script === script)?.kind;
  const all = campaign
    ? missionsOfCampaign(catalogue, campaign)
    : kind
      ? missionsOfKind(catalogue, kind)
      : [];
  const at = all.findIndex((mission) => mission.script === script);
  return [...all.slice(at + 1), ...all.slice(0, at)].find(({ open, won }) => open && !won);
}
