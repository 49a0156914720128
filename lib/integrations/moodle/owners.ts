import { beginsWith, means } from "./languages";
import { cleanName, type MoodlePath } from "./names";
import { isGrouped, type Participant, type Worksheet } from "./worksheet";

export type Owner = {
  groupId: number | null;
  group: string | null;
  participants: number[];
  problem: string | null;
};

export const nobody = (problem: string | null): Owner => ({
  groupId: null,
  group: null,
  participants: [],
  problem,
});

const alone = ({ number, group }: Participant): Owner => ({
  groupId: null,
  group,
  participants: [number],
  problem: null,
});

const CHECK_FILTERS =
  "Check that the zip and the worksheet come from the same assignment, with no filter on.";

/** Older downloads hold `Group-Name_N` for each member. The name is what tells N from a group id. */
function isMembersCopy(folder: MoodlePath, member: Participant): boolean {
  const name = cleanName(folder.name);
  const ownName = cleanName(member.name ?? "");
  if (ownName !== "" && name === ownName) return true;
  const prefix = `${cleanName(member.group ?? "")}-`;
  if (!name.startsWith(prefix)) return false;
  const rest = name.slice(prefix.length);
  return folder.oldFolder || rest === ownName || beginsWith(rest, "participant");
}

function wholeGroup(members: Participant[], groupId: number | null): Owner {
  const [group = null, other] = new Set(members.map((member) => member.group));
  if (other === undefined) {
    return { groupId, group, participants: members.map((member) => member.number), problem: null };
  }
  const problem = `The groups "${group}" and "${other}" get the same folder name from Moodle. Choose whose work this is.`;
  return { ...nobody(problem), groupId };
}

/** Gives the function that says whose folder is whose, according to this worksheet. */
export function ownerFinder(worksheet: Worksheet): (folder: MoodlePath) => Owner {
  const { participants } = worksheet;
  const byNumber = new Map<number | null, Participant>(participants.map((p) => [p.number, p]));
  const byGroup = Map.groupBy(participants, ({ group }) => group && cleanName(group));
  const ungrouped = participants.filter(({ group }) => means(group ?? "", "defaultGroup"));

  function individualOwner({ name, number }: MoodlePath): Owner {
    const participant = byNumber.get(number);
    // In a language we cannot read, a Group column may have been missed.
    const mayBeGroup =
      worksheet.language === "unknown" &&
      participant?.name &&
      cleanName(participant.name) !== cleanName(name);
    if (mayBeGroup) {
      return nobody(
        `${number} may be a group's id here. Import an English worksheet to settle it.`,
      );
    }
    if (participant) return alone(participant);
    const missing = number === null ? "groups" : `participant ${number}`;
    return nobody(`The worksheet has no ${missing}. ${CHECK_FILTERS}`);
  }

  function groupOwner(folder: MoodlePath): Owner {
    const member = byNumber.get(folder.number);
    const members = byGroup.get(cleanName(folder.name));
    if (members) return wholeGroup(members, folder.number);
    if (member && isMembersCopy(folder, member)) return alone(member);
    // The zip may have been downloaded in another language than the worksheet.
    if (means(folder.name, "defaultGroup") && folder.number === null && ungrouped.length > 0) {
      return wholeGroup(ungrouped, null);
    }
    const problem = `The worksheet has no group or group member "${folder.name}". ${CHECK_FILTERS}`;
    // Without a group of that name, only a bare `Name_G` folder is known to carry a group id.
    const isGroupFolder = !folder.oldFolder && !folder.name.includes("-");
    return { ...nobody(problem), groupId: isGroupFolder ? folder.number : null };
  }

  return isGrouped(worksheet) ? groupOwner : individualOwner;
}
