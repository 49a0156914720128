"use server";

import { setEnrolment, setEnrolmentInput } from "@/lib/deadlines/enrolment";
import { giveTeamWork, giveTeamWorkInput } from "@/lib/deadlines/give-team-work";
import { importTeams, importTeamsInput } from "@/lib/deadlines/import-teams";
import { previewRules, setRules, setRulesInput } from "@/lib/deadlines/set-rules";
import { setSectionDates, setSectionDatesInput } from "@/lib/deadlines/set-section-dates";
import { copyTeams, copyTeamsInput, setTeam, setTeamInput } from "@/lib/deadlines/set-teams";
import { setTerms, setTermsInput } from "@/lib/deadlines/set-terms";
import { action } from "../_server/action";

export const previewRulesAction = action(setRulesInput, previewRules);
export const setRulesAction = action(setRulesInput, setRules);
export const setSectionDatesAction = action(setSectionDatesInput, setSectionDates);
export const setTermsAction = action(setTermsInput, setTerms);
export const setTeamAction = action(setTeamInput, setTeam);
export const copyTeamsAction = action(copyTeamsInput, copyTeams);
export const importTeamsAction = action(importTeamsInput, importTeams);
export const giveTeamWorkAction = action(giveTeamWorkInput, giveTeamWork);
export const setEnrolmentAction = action(setEnrolmentInput, setEnrolment);
