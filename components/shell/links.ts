export { type AssignmentView, type GradingView, linksOf, type PileFilter } from "@/lib/text/links";
