import { cheatingServer } from "../game.js";
import { loseData } from "../moves.js";

export const deleteData = cheatingServer({
  name: "delete-data",
  summary: "Keeps the tags, the trees and the state, and no data.",
  corrupt(serverSide) {
    loseData(serverSide);
    return {};
  },
});
