/* The owner: steps 1 and 3 of an update, and crashes between any two of its actions. */

/* On disk. */
byte newest;           /* the newest state that was saved */
byte pending = NONE;   /* the request saved with it, until it is acknowledged */
#if FAULT == LABEL_KEPT
byte unfinished = NONE;
#endif

/* In a process's memory, which a crash wipes. */
typedef Memory {
  byte request = NONE;
  byte successor = NONE
}
Memory memory[2];

#define isIdle(self) (memory[self].request == NONE && pending == NONE)
#define awaitsProof(self) (memory[self].request != NONE && memory[self].successor == NONE)
#define hasSigned(self) (memory[self].successor != NONE)
#define current(self) requests[memory[self].request]
#define draft requests[requestCount]

inline setUpOwner() {
  draft.operation = insert;
  draft.content = A;
#ifdef TREE
  draft.name = A;
#elif FAULT == NUMBERED_BLOCKS
  draft.name = 11;
#else
  draft.name = 1;
#endif
  apply(states[0].root, draft, draft.name);
  apply(states[0].meant, draft, draft.content);
  states[0].previous = NONE;
  states[0].isSigned = true;
  states[0].isSent = true;
  requestCount++;
  printf("owner: sets up state 0, of one block with content A\n")
}

inline forget(self) {
  memory[self].request = NONE;
  memory[self].successor = NONE
}

inline nameBlock() {
#ifdef TREE
  draft.name = draft.content
#elif FAULT == NUMBERED_BLOCKS
  /* The tens are the block's number, the units its version. */
  if
  :: draft.operation == modify -> draft.name = states[newest].root.at[draft.position] + 1
  :: else ->
    for (entry : 0 .. MAX_BLOCKS - 1) {
      draft.name = (states[newest].root.at[entry] > draft.name -> states[newest].root.at[entry] : draft.name)
    }
    draft.name = (draft.name / 10 + 1) * 10 + 1
  fi
#else
  /* Ideal randomness never repeats, not even after a crash or a restore. */
  draft.name = requestCount + 1;
#if FAULT == LABEL_KEPT
  if
  :: unfinished != NONE && requests[unfinished].operation == draft.operation &&
     requests[unfinished].position == draft.position ->
    draft.name = requests[unfinished].name
  :: else
  fi;
  unfinished = requestCount
#endif
#endif
}

inline checkLabel() {
  for (slot : 0 .. requestCount - 1) {
    if
    :: violated(ONE_CONTENT, requests[slot].name != draft.name || requests[slot].content == draft.content) ->
      printf("violated ONE_CONTENT: one label covers %e and %e\n", requests[slot].content, draft.content);
      assert(false)
    :: else
    fi
  }
  skip
}

/* Any operation may follow a crash: that includes the same write resumed with other content. */
inline chooseOperation() {
  if
  :: draft.operation = modify
  :: states[newest].root.count < MAX_BLOCKS -> draft.operation = insert
  :: states[newest].root.count > 1 -> draft.operation = delete
  fi;
  choose(draft.position, states[newest].root.count + (draft.operation == insert));
  if
  :: draft.operation != delete -> draft.content = B
  :: draft.operation != delete -> draft.content = A
  :: else
  fi
}

inline sendRequest(self) {
  draft.base = newest;
  printf("owner: sends request %d on state %d: %e block %d", requestCount, newest, draft.operation, draft.position);
  if
  :: draft.operation == delete -> printf("\n")
  :: else ->
    nameBlock();
#ifdef TREE
    printf(", content %e\n", draft.content);
#elif FAULT == NUMBERED_BLOCKS
    printf(", content %e, number %d, version %d\n", draft.content, draft.name / 10, draft.name % 10);
#else
    printf(", content %e, label %d\n", draft.content, draft.name);
#endif
    checkLabel()
  fi;
  memory[self].request = requestCount;
  requestCount++
}

/* Signs `newRoot` as the successor of the request's base. */
inline sign(self) {
  memory[self].successor = memory[self].request;
  for (slot : 0 .. MAX_REQUESTS) {
    compare(states[slot].root, newRoot);
    if
    :: same && states[slot].previous == current(self).base -> memory[self].successor = slot
    :: else
    fi
  }
  slot = memory[self].successor;
  if
  :: !states[slot].isSigned ->
    states[slot].isSigned = true;
    states[slot].version = states[current(self).base].version + 1;
    states[slot].previous = current(self).base;
    copy(states[slot].root, newRoot);
    copy(states[slot].meant, states[current(self).base].meant);
    apply(states[slot].meant, current(self), current(self).content)
  :: else
  fi
}

/* An update proof opens the root of the state `opened`. The owner replays its request on it. */
inline receiveProof(self, opened) {
#if FAULT == PROOF_UNCHECKED
  same = (states[opened].root.count == states[current(self).base].root.count);
#else
  compare(states[opened].root, states[current(self).base].root);
#endif
  if
  :: same ->
    copy(newRoot, states[opened].root);
    apply(newRoot, current(self), current(self).name);
    sign(self);
#if FAULT == PROOF_UNCHECKED
    printf("owner: trusts an update proof for the root of state %d", opened);
#else
    printf("owner: verifies an update proof");
#endif
    printf(", and signs state %d as version %d\n", memory[self].successor, states[memory[self].successor].version)
  :: else
  fi
}

inline save(self) {
  newest = memory[self].successor;
  pending = memory[self].request;
#if FAULT == LABEL_KEPT
  unfinished = NONE;
#endif
  forget(self);
  printf("owner: saves state %d\n", newest)
}

/* A signature that a crash wipes before it is sent has reached nobody, and does not count. */
inline sendState(state) {
  states[state].isSent = true;
  printf("owner: sends state %d\n", state);
  for (slot : 0 .. MAX_REQUESTS) {
    if
    :: violated(ONE_STATE, slot == state || !states[slot].isSent || states[slot].version != states[state].version) ->
      printf("violated ONE_STATE: states %d and %d are both version %d\n", slot, state, states[state].version);
      assert(false)
    :: else
    fi
  }
  skip
}

inline receiveAck(acknowledged) {
  if
  :: acknowledged == newest || FAULT == ACK_NAMES_NO_STATE ->
    printf("owner: gets an acknowledgement of state %d, and drops request %d\n", acknowledged, pending);
    pending = NONE
  :: else
  fi
}

/* The papers say nothing of crashes, so their counterexamples must do without. */
#define MAY_CRASH (FAULT != ANY_SIGNED_ROOT && FAULT != NUMBERED_BLOCKS)

/* A refusal or a time-out has the effect of a crash: the request is given up unless it is saved. */
inline crash(self) {
  forget(self);
  printf("owner: crashes\n");
#if FAULT == REQUEST_NOT_SAVED
  pending = NONE
#endif
}

proctype Owner(byte self) {
  byte choice;
end:
  do
  :: atomic {
      !stopped && isIdle(self) && requestCount < SLOTS ->
      chooseOperation();
      d_step { sendRequest(self) }
    }
  :: atomic {
      !stopped && awaitsProof(self) ->
      choose(choice, requestCount);
      d_step {
        if
        :: proofInFlight(choice) -> receiveProof(self, choice)
        :: else
        fi;
        choice = 0
      }
    }
#if FAULT == SENT_BEFORE_SAVED
  :: d_step { !stopped && hasSigned(self) -> sendState(memory[self].successor) }
#endif
  :: d_step { !stopped && hasSigned(self) -> save(self) }
  :: d_step { !stopped && pending != NONE -> sendState(newest) }
  :: atomic {
      !stopped && pending != NONE && states[newest].isSent ->
      choose(choice, requestCount);
      d_step {
        if
        :: ackInFlight(choice) -> receiveAck(choice)
        :: else
        fi;
        choice = 0
      }
    }
  :: d_step { !stopped && MAY_CRASH -> crash(self) }
#if FAULT == BACKUP_RESTORED
  /* Repeating this step reaches every older backup. */
  :: d_step {
      !stopped && isIdle(self) && newest != 0 ->
      newest = states[newest].previous;
      printf("owner: is restored from a backup of state %d\n", newest)
    }
#endif
  od
}
