import { AUDIT, cheatingServer } from "../game.js";
import { lastIndex, loseData } from "../moves.js";
import { write } from "../scene.js";

export const appendDropped = cheatingServer({
  name: "append-dropped",
  summary: "Proves each append, and then drops the appended block.",
  script: ({ blocks, parameters }, random) => [
    { update: [write("insert", blocks.length, parameters, random)] },
    AUDIT,
  ],
  corrupt(hideout) {
    const last = lastIndex(hideout);
    return {
      commit(request, state) {
        hideout.honest.commit(request, state);
        loseData(hideout, (index) => index > last);
      },
    };
  },
});
