"use server";

import { z } from "zod";
import { acceptSuggestions, acceptSuggestionsInput } from "@/lib/suggestions/accept";
import { askForSuggestions, askInput, cancelSuggestions } from "@/lib/suggestions/ask";
import {
  saveSuggestionSettings,
  saveSuggestionSettingsInput,
} from "@/lib/suggestions/save-settings";
import { action } from "../_server/action";

export const saveSuggestionSettingsAction = action(
  saveSuggestionSettingsInput,
  saveSuggestionSettings,
);
export const askForSuggestionsAction = action(askInput, askForSuggestions);
export const cancelSuggestionsAction = action(z.uuid(), cancelSuggestions);
export const acceptSuggestionsAction = action(acceptSuggestionsInput, acceptSuggestions);
