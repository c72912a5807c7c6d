import { cheatingServer } from "../game.js";

export const indexRead = cheatingServer({
  name: "index-read",
  summary: "Answers a read with the blocks at other positions, and their true paths.",
  methods: ["verifyRead"],
  script: () => [{ read: [1] }],
  corrupt: ({ honest, disk }) => ({
    read(request) {
      const shifted = request.indices.map((index) => (index + 1) % disk.holding.records.length);
      return honest.read({ ...request, indices: shifted.sort((a, b) => a - b) });
    },
  }),
});
