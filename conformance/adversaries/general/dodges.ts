import { itemAt } from "../../../reference/primitives/lists.js";
import { type Dodge, type Dodger, Loss, passesSeries } from "../dodging.js";
import { versionsOf } from "../test-file.js";

export const DODGE_BUSY: Dodge = {
  name: "dodge-busy",
  summary: "Has lost blocks, and gives no answer whenever the sample touches them.",
  stoppedBy: "SERIES-1",
  prepare({ testFile }, terms) {
    const { suite, holding } = testFile;
    const loss = new Loss(suite, holding, terms.aim);
    const server: Dodger = {
      prove: (challenge, seed) =>
        loss.isHitBy(challenge) ? undefined : suite.prover.prove(loss.holding, challenge, seed),
      publish: () => undefined,
    };
    return (random) => passesSeries(testFile, server, terms, random);
  },
};

export const DODGE_OUTDATED: Dodge = {
  name: "dodge-outdated",
  summary:
    "Has lost blocks, and shows a verifier with an old anchor the next state whenever the sample touches them.",
  stoppedBy: "SERIES-4",
  prepare({ testFile, randomness }, terms) {
    const { suite } = testFile;
    const versions = versionsOf(testFile, terms.attempts, randomness).map(
      ({ holding }) => new Loss(suite, holding, terms.aim),
    );
    return (random) => {
      let shown = 0;
      const server: Dodger = {
        prove(challenge, seed) {
          if (itemAt(versions, shown).isHitBy(challenge)) shown++;
          return suite.prover.prove(itemAt(versions, shown).holding, challenge, seed);
        },
        publish: () => suite.prover.publish?.(itemAt(versions, shown).holding),
      };
      return passesSeries(testFile, server, terms, random);
    };
  },
};
