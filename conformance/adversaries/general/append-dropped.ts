import { AUDIT, cheatingServer } from "../game.js";
import { lastIndex, loseData } from "../moves.js";
import { write } from "../test-file.js";

export const appendDropped = cheatingServer({
  name: "append-dropped",
  summary: "Proves each append, and then drops the appended block.",
  script: ({ blocks, parameters }, random) => [
    { update: [write("insert", blocks.length, parameters, random)] },
    AUDIT,
  ],
  corrupt(serverSide) {
    const last = lastIndex(serverSide);
    return {
      commit(request, state) {
        serverSide.honest.commit(request, state);
        loseData(serverSide, (index) => index > last);
      },
    };
  },
});
