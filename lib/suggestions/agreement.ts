import Big from "big.js";

/** One answer that has both a suggestion and a marker's own points. */
export type Pair = { suggested: number; marked: number };

/** The differences are the model's points less the marker's. The means are null without a pair. */
export function agreementOf(pairs: Pair[]) {
  const differences = pairs.map(({ suggested, marked }) => new Big(suggested).minus(marked));
  const mean = (values: Big[]) =>
    values.length === 0
      ? null
      : values
          .reduce((sum, value) => sum.plus(value))
          .div(values.length)
          .toNumber();
  return {
    n: pairs.length,
    equal: differences.filter((difference) => difference.eq(0)).length,
    meanDifference: mean(differences),
    meanDistance: mean(differences.map((difference) => difference.abs())),
  };
}
